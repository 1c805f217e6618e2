; z3's flags bring z3's echo, without quotes, and key=value sets an option.
; FLAGS: -smt2 unsat_core=true
; EXPECT: done
; EXPECT: unsat
; EXPECT: (never)
(echo "done")
(assert (! false :named never))
(check-sat)
(get-unsat-core)
