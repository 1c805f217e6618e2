; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; EXPECT: sat
; EXPECT: sat
; Later queries bring a finer constant, a huge one, and a sum that is no difference.
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (and (< x y) (< y z) (< (- z x) 0.5)))
(check-sat)
(check-sat-assuming ((>= (- y x) (/ 1 3)) (>= (- z y) (/ 1 6))))
(assert (> (- y x) (/ 49999 100000)))
(assert (> x 100000000000000000000000.0))
(check-sat)
(assert (< (+ x y) (* 2 z)))
(check-sat)
