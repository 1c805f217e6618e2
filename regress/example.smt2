; A hundred coins for a hundred birds: roosters cost 5, hens 3, and three chicks 1.
(set-logic QF_LIA)
(declare-const roosters Int)
(declare-const hens Int)
(declare-const chicks Int)
(assert (= (+ roosters hens chicks) 100))
(assert (= (+ (* 15 roosters) (* 9 hens) chicks) 300))
(assert (> roosters hens 0))
(check-sat)
(get-value (roosters hens chicks))
(assert (< chicks 80))
(check-sat)

; EXPECT: sat
; EXPECT: ((roosters 12) (hens 4) (chicks 84))
; EXPECT: unsat
