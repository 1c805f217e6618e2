; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
(declare-const a (Array Int (_ BitVec 512)))
(declare-const b (Array Int (_ BitVec 512)))
(declare-const i Int)
(declare-const j Int)
(declare-const r Real)
(declare-const u (_ BitVec 512))
(declare-const v (_ BitVec 512))
(declare-const w (_ BitVec 512))
(assert (distinct a (store b i (bvudiv (bvmul u v) (bvmul v v)))))
(assert (bvult w (select b (+ i j))))
(assert (< (* 3 r) (to_real i)))
(check-sat)
(assert (= w (bvnot (_ bv0 512))))
(check-sat)
