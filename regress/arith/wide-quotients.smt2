; Quotients by 2^128 of dividends that are close together.
; FLAGS: --check-models
; EXPECT: unsat
(set-logic QF_LIA)
(declare-const a Int)
(declare-const b Int)
(define-fun word () Int 340282366920938463463374607431768211456)
(assert (<= 0 (- b a) 5))
(assert (< (mod a word) 100))
(assert (> (mod b word) 200))
(check-sat)
