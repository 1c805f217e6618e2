; EXPECT: unsat
; EXPECT: unsat
; EXPECT: unsat
; EXPECT: unsat
; EXPECT: sat
(set-logic QF_BV)
(declare-const x (_ BitVec 128))
(declare-const y (_ BitVec 128))
(declare-const z (_ BitVec 128))
(check-sat-assuming ((distinct (bvmul x (bvadd y z)) (bvadd (bvmul z x) (bvmul x y)))))
(check-sat-assuming ((distinct (bvmul (bvadd x y) (bvsub x y)) (bvsub (bvmul x x) (bvmul y y)))))
(check-sat-assuming ((distinct (bvshl (bvmul x y) z) (bvmul x (bvshl y z)))))
(check-sat-assuming ((= (bvmul x (bvnot y)) (bvsub (_ bv1 128) (bvadd x (bvmul x y))))))
(check-sat-assuming ((distinct (bvmul x (bvadd y z)) (bvadd (bvmul x y) z))))
