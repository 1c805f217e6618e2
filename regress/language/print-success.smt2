; Every command has exactly one response.
(set-option :print-success true)
(set-info :source |two
lines|)
(set-logic QF_UF)
(declare-sort U 0)
(define-sort Twin (T) T)
(declare-const u (Twin U))
(push 1)
(assert (= u u))
(check-sat)
(pop 1)
(get-proof)
(set-option :no-such-option 1)
(set-option :smt.relevancy 0)
(set-option :incremental true)
(reset-assertions)
(reset)
(declare-const u Int)
(set-option :print-success true)
(exit)
(check-sat)

; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: sat
; EXPECT: success
; EXPECT: unsupported
; EXPECT: unsupported
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
