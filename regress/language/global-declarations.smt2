(set-option :global-declarations true)
(set-logic QF_LIA)
(push 1)
(declare-const x Int)
(define-const big Bool (> x 10))
(assert (! (< x 5) :named small))
(pop 1)
(assert big)
(check-sat)
(check-sat-assuming (small))
(reset-assertions)
(check-sat-assuming (small))
(reset)
(declare-const x Int)
(check-sat)

; EXPECT: sat
; EXPECT: unsat
; EXPECT: sat
; EXPECT: sat
