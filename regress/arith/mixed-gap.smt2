; Reals that cannot bridge the gap between multiples of three.
; FLAGS: --check-models
; EXPECT: unsat
(set-logic QF_LIRA)
(declare-const m Int)
(declare-const n Int)
(declare-const r Real)
(declare-const s Real)
(assert (< 1.0 (+ (to_real (+ (* 3 m) (* 6 n))) r s) 2.0))
(assert (<= 0.0 r 0.5))
(assert (<= 0.0 s 0.5))
(check-sat)
