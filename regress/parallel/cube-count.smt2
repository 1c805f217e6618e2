; A cube count that is no power of two is an error, and the next query is unaffected.
; EXPECT: (error "9:1: decision-cube makes cubes, so the number of partitions must be a power of two, not 6")
; EXPECT: sat
; EXIT: 1
(set-option :partition-strategy decision-cube)
(set-option :partitions 6)
(declare-const p Bool)
(assert p)
(check-sat)
(set-option :partition-strategy decision-scatter)
(check-sat)
