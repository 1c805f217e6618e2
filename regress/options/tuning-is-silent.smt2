; A client that sets the tuning options of z3 or cvc5 reads exactly one line for each.
; FLAGS: --lang smt2 --incremental --simplification none smt.relevancy=0 --print-success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: success
; EXPECT: 5000
; EXPECT: unsupported
; EXPECT: sat
(set-option :smt.arith.solver 2)
(set-option :auto_config false)
(set-option :bitblast eager)
(set-option :timeout 5000)
(get-option :tlimit-per)
(set-option :no-such-option true)
(check-sat)
