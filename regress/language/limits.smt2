(declare-const wide (_ BitVec 16777217))
(declare-const none (_ BitVec 0))
(push 1000001)
(push 1000000)
(push 1)
(pop 1000000)
(pop 99999999999999999999)
(set-option :threads 1025)
(check-sat)
(assert (= ((_ repeat 16777216) #b01) ((_ repeat 16777216) #b10)))
(check-sat)

; EXPECT: (error "1:31: not supported: a bit-vector width above the limit of 16777216")
; EXPECT: (error "2:31: a bit-vector has at least one bit")
; EXPECT: (error "3:7: not supported: a number of scopes above the limit of 1000000")
; EXPECT: (error "5:1: not supported: a number of scopes above the limit of 1000000")
; EXPECT: (error "7:6: not supported: a number of scopes above the limit of 1000000")
; EXPECT: (error "8:22: threads takes 1 to 1024, not '1025'")
; EXPECT: sat
; EXPECT: (error "10:12: not supported: a bit-vector of 33554432 bits; the limit is 16777216")
; EXPECT: unknown
; EXIT: 1
