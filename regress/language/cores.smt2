(set-option :produce-unsat-cores true)
(declare-const x Int)
(declare-const p Bool)
(declare-const q Bool)
(assert (! (> x 0) :named |is positive|))
(assert (! (or q (not q)) :named idle))
(assert (=> (not p) (< x 0)))
(check-sat-assuming ((not p) q))
(get-unsat-assumptions)
(get-unsat-core)
(check-sat)
(get-unsat-core)
(assert (! (! (not p) :weight 1) :named |not "p"|))
(check-sat)
(get-unsat-core)
(get-unsat-assumptions)

; EXPECT: unsat
; EXPECT: ((not p))
; EXPECT: (|is positive| (not p))
; EXPECT: sat
; EXPECT: (error "12:1: unsat core is not available: the last answer was sat")
; EXPECT: unsat
; EXPECT: (|is positive| |not "p"|)
; EXPECT: ()
; EXIT: 1
