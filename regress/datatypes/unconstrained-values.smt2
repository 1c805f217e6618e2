; FLAGS: --check-models
; EXPECT: sat
; Values made up for free variables must avoid those built on them.
(set-logic ALL)
(declare-datatype Nat ((zero) (succ (pred Nat))))
(declare-const x Nat)
(declare-const y Nat)
(declare-const z Nat)
(assert (distinct x y z zero (succ x) (succ (succ y)) (succ (succ (succ zero)))))
(check-sat)
