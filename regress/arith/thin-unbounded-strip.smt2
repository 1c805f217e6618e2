; An unbounded prism whose triangular section holds no lattice point.
; FLAGS: --check-models
; EXPECT: unsat
(set-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(declare-const z Int)
(define-fun u () Int (+ x (* 17 z)))
(define-fun v () Int (- y (* 29 z)))
(assert (>= (- (* 4 u) v) 1))
(assert (>= (- (* 5 v) (* 2 u)) 1))
(assert (<= (+ (* 3 u) (* 4 v)) 6))
(check-sat)
