// Switching interrupts off and on, and timing how long they stay off. Until that is asked for, it costs one test and no jump.
#include "macros.inc"

function interrupts_disable
    if_timing_interrupts jne, 1f
    cli
    ret
1:  pushfq
    cli
    pop rax
    test eax, FLAGS_INTERRUPT
    jnz interrupts_went_off
    ret

function interrupts_enable
    if_timing_interrupts jne, 1f
    sti
    ret
1:  call interrupts_come_on
    sti
    ret

// STI takes effect one instruction late, so no interrupt slips in before the HLT.
function enable_and_halt
    if_timing_interrupts je, 1f
    call interrupts_come_on
1:  sti
    hlt
    ret

// These two change RAX and RDX.
function interrupts_went_off
    call read_tsc
    mov gs:[CPU_INTERRUPTS_OFF_SINCE], rax
    ret

function interrupts_come_on
    cmp qword ptr gs:[CPU_INTERRUPTS_OFF_SINCE], 0
    je 2f
    call read_tsc
    sub rax, gs:[CPU_INTERRUPTS_OFF_SINCE]
    cmp rax, gs:[CPU_LONGEST_INTERRUPTS_OFF]
    jle 1f
    mov gs:[CPU_LONGEST_INTERRUPTS_OFF], rax
1:  mov qword ptr gs:[CPU_INTERRUPTS_OFF_SINCE], 0
2:  ret

address_function timing_interrupts_address, timing_interrupts

.bss
.globl timing_interrupts
timing_interrupts:
    .byte 0
