; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; Arrays that a function tells apart must differ at some index.
(set-logic ALL)
(declare-fun f ((Array Int Int)) Int)
(declare-const a (Array Int Int))
(declare-const i Int)
(declare-const v Int)
(assert (< (f a) (f (store a i v))))
(check-sat)
(assert (<= v (select a i) v))
(check-sat)
