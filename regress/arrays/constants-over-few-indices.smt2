; FLAGS: --check-models
; EXPECT: sat
; EXPECT: unsat
; Two stores turn one constant array into another only if they write all indices.
(set-logic ALL)
(declare-const i Bool)
(declare-const j Bool)
(assert (= (store (store ((as const (Array Bool Int)) 0) i 1) j 1) ((as const (Array Bool Int)) 1)))
(check-sat)
(assert (= i j))
(check-sat)
