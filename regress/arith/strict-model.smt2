; The model needs an infinitesimal below 10^-30.
; FLAGS: --check-models
; EXPECT: sat
(set-logic QF_LRA)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (< 0.0 x y z))
(assert (< (+ x (* 3 y) (* 1000000000000000000000000000000 z)) 1.0))
(assert (> (+ x y) z))
(check-sat)
