; Two nearly parallel slabs with large coefficients that meet in a lattice point.
; FLAGS: --check-models
; EXPECT: sat
(set-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(assert (<= 5000 (- (* 70000001 x) (* 50000003 y)) 9000000))
(assert (<= 5000 (- (* 70000002 x) (* 50000002 y)) 9000000))
(assert (> x 1000))
(check-sat)
