(declare-const x Int)
(push 2)
(declare-sort U 0)
(define-fun y () Int (+ x 1))
(assert (! (< y x) :named wrong))
(check-sat)
(pop 1)
(declare-const y Bool)
(declare-const U Bool)
(assert (! y :named wrong))
(check-sat)
(pop 2)
(pop 1)
(assert y)
(reset-assertions)
(assert (> x 0))
(check-sat)

; EXPECT: unsat
; EXPECT: sat
; EXPECT: (error "12:1: cannot pop 2 of 1 open scopes")
; EXPECT: (error "14:9: unknown constant y")
; EXPECT: (error "16:12: unknown constant x")
; EXPECT: sat
; EXIT: 1
