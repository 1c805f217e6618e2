(get-info :name)
(get-info :error-behavior)
(push 3)
(pop)
(get-info :assertion-stack-levels)
(get-info :no-such-key)
(get-option :print-success)
(get-option :regular-output-channel)
(set-option :timeout 5000)
(get-option :tlimit-per)
(get-option :no-such-option)
(echo "say ""hi""")
(set-option :bare-echo true)
(echo "say ""hi""")

; EXPECT: (:name "Cleave")
; EXPECT: (:error-behavior continued-execution)
; EXPECT: (:assertion-stack-levels 2)
; EXPECT: unsupported
; EXPECT: false
; EXPECT: "stdout"
; EXPECT: 5000
; EXPECT: unsupported
; EXPECT: "say ""hi"""
; EXPECT: say "hi"
