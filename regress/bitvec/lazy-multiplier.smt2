; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; EXPECT: sat
; The product is first left free, then fixed for single operand values, then built in full.
(set-logic QF_UFBV)
(declare-fun f ((_ BitVec 32)) (_ BitVec 32))
(declare-const x (_ BitVec 32))
(declare-const y (_ BitVec 32))
(assert (= (f (bvmul x y)) (bvurem x y)))
(assert (and (bvult #x00000001 x) (bvult x y) (bvult y #x00000100)))
(check-sat)
(push 1)
(assert (= (bvmul x y) #x00000fa1))
(check-sat)
(pop 1)
(assert (= (bvmul x y) #x00000ec7))
(check-sat)
