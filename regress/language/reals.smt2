; In a logic without integers a numeral is a Real; naming Int makes it an Int again.
(set-logic QF_LRA)
(check-sat)
(get-value (2))
(declare-const n Int)
(get-value (2 (div 7 2)))

; EXPECT: sat
; EXPECT: ((2 2.0))
; EXPECT: ((2 2) ((div 7 2) 3))
