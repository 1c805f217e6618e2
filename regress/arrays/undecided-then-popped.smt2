; An equation that no procedure decides must not spoil the queries after its pop.
(declare-sort U 0)
(declare-const i U)
(declare-const p Bool)
(declare-const q Bool)
(push 1)
(assert (= (store ((as const (Array U Int)) 0) i 1) ((as const (Array U Int)) 1)))
(check-sat)
(pop 1)
(assert (or p q))
(check-sat)

; EXPECT: unknown
; EXPECT: sat
