; FLAGS: --check-models
; EXPECT: unsat
; Congruence merges two results that arithmetic must then find apart.
(set-logic ALL)
(declare-fun f (Int) Int)
(declare-const x Int)
(declare-const y Int)
(assert (<= x y x))
(assert (distinct (f (+ (f x) 1)) (f (+ (f y) 1))))
(check-sat)
