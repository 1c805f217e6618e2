; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; Numbers that are almost only compared for equality; a disequality is split when it is violated.
(set-logic QF_UFIDL)
(declare-fun f (Int) Int)
(declare-const a Int)
(declare-const b Int)
(declare-const c Int)
(declare-const d Int)
(assert (distinct (f a) (f b) (f c) (f d) (f (+ a 5)) (f (+ b 7)) (f (+ c 9)) (f 20)))
(assert (and (<= 0 a 2) (<= 0 b 2) (<= 0 c 2)))
(check-sat)
(assert (<= 0 d 2))
(check-sat)
