// Every way into the nucleus: interrupts, faults and calls. Each runs on the current thread's nucleus stack.
//
// The CPU pushes onto a stack of its own (an IST), because the runtime's C++ keeps data below RSP and a thread's stack may
// not have its next page yet. The stub moves that frame before it lets another interrupt in.
#include "macros.inc"

#define VECTORS 256
#define VECTOR_NMI 2
#define VECTOR_DOUBLE_FAULT 8
#define VECTOR_MACHINE_CHECK 18
#define VECTORS_WITH_ERROR_CODE 0x60227d00

// Offsets once RAX and RCX are saved on top of the vector, the error code and the CPU's frame.
#define SAVED_RCX 8
#define SAVED_VECTOR 16
#define SAVED_CS 40
#define SAVED_RSP 56
#define SAVED_END 72
#define FRAME_SIZE (23 * 8)

// What one more trap needs. With less than this left, the nucleus stack has overflowed.
#define STACK_MARGIN 0x800

function trap_stubs
.set vector, 0
.rept VECTORS
    .balign TRAP_STUB_SIZE
    .if vector >= 32 || ((VECTORS_WITH_ERROR_CODE >> (vector & 31)) & 1) == 0
    push 0
    .endif
    .byte 0x68                      // push imm32
    .long vector
    .if vector == VECTOR_NMI || vector == VECTOR_DOUBLE_FAULT || vector == VECTOR_MACHINE_CHECK
    jmp unmaskable_trap
    .else
    jmp trap
    .endif
    .set vector, vector + 1
.endr

address_function trap_stubs_address, trap_stubs

// Completes a RegisterFrame from the partial one at RAX, on the current stack.
.macro build_frame
    .irp word, 6, 5, 4, 3, 2, 1, 0
    push qword ptr [rax + SAVED_VECTOR + \word * 8]
    .endr
    mov rcx, cr2
    push rcx
    push qword ptr [rax + SAVED_RCX]
    push qword ptr [rax]
    push_registers_after_rax
    cld
    mov rbx, rsp
.endm

function trap
    push rcx
    push rax
    test byte ptr [rsp + SAVED_CS], 3
    jz 1f
    swapgs
    push FLAGS_CLEAR                // ring 3 may have set the alignment-check flag, which switches SMAP off
    popfq
    mov rax, gs:[CPU_NUCLEUS_STACK_TOP]
    jmp 2f
1:  mov rax, gs:[CPU_NUCLEUS_STACK_TOP]
    mov rcx, rax
    sub rcx, [rsp + SAVED_RSP]
    cmp rcx, NUCLEUS_STACK_SIZE + PAGE_SIZE
    jae 2f
    cmp rcx, NUCLEUS_STACK_SIZE - STACK_MARGIN
    ja stack_overflowed
    sub rax, rcx
2:  xchg rax, rsp
    build_frame
.globl handle_frame
handle_frame:
    if_timing_interrupts je, 4f
    call interrupts_went_off
4:  save_vector_state
    ldmxcsr [rip + initial_vector_state + XSAVE_MXCSR]
    mov rdi, rbx
    call nucleus_trap
    restore_vector_state
    if_timing_interrupts je, 5f
    call interrupts_come_on
5:  mov rsp, rbx
    pop_registers
    test byte ptr [rsp + 8], 3
    jz 3f
    swapgs
3:  iretq

stack_overflowed:
    mov rax, rsp
    build_frame
    and rsp, -16
    mov rdi, rbx
    call nucleus_stack_overflowed
    ud2

// These arrive anywhere, even between SWAPGS and IRETQ, so they stay on their own stack, whose top names the CPU.
function unmaskable_trap
    push rcx
    push rax
    mov rax, rsp
    build_frame
    mov ecx, MSR_GS_BASE
    rdmsr
    mov r12d, eax
    mov r13d, edx
    mov eax, [rbx + FRAME_SIZE + SAVED_END]
    mov edx, [rbx + FRAME_SIZE + SAVED_END + 4]
    wrmsr
    save_vector_state
    mov rdi, rbx
    call nucleus_unmaskable_trap
    restore_vector_state
    mov ecx, MSR_GS_BASE
    mov eax, r12d
    mov edx, r13d
    wrmsr
    mov rsp, rbx
    pop_registers
    iretq

// SYSCALL arrives here with interrupts off, the return address in RCX and the flags in R11. The arguments are those of
// nucleus_call, with R10 in place of RCX. What a C call may change is zero afterwards, so no kernel value leaks.
function system_call
    swapgs
    mov gs:[CPU_CALLER_STACK_POINTER], rsp
    mov rsp, gs:[CPU_NUCLEUS_STACK_TOP]
    push USER_DATA
    push qword ptr gs:[CPU_CALLER_STACK_POINTER]
    push r11
    push USER_CODE
    push rcx
    push 0
    stmxcsr [rsp]
    ldmxcsr [rip + initial_vector_state + XSAVE_MXCSR]
    mov rcx, r10
    cmp rdi, FIRST_SERVICE_CALL     // a handover begins and ends with interrupts off
    jge 2f
    sti
2:  call nucleus_system_call
    cli
    if_timing_interrupts je, 3f
    mov rsi, rax
    call interrupts_come_on
    mov rax, rsi
3:  ldmxcsr [rsp]
    .irp register, edx, esi, edi, r8d, r9d, r10d
    xor \register, \register
    .endr
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    xorps xmm\n, xmm\n
    .endr
    mov r11, gs:[CPU_CURRENT_THREAD]
    cmp byte ptr [r11 + THREAD_UPCALL_PENDING], 0
    mov rcx, [rsp + 8]
    mov r11, [rsp + 24]
    jne 1f
    mov rsp, [rsp + 32]
    swapgs
    sysretq

    // The stack already holds the end of a RegisterFrame, so this can leave as a trap would.
1:  push VECTOR_UPCALL
    push rdx
    push rcx
    push rax
    push_registers_after_rax
    mov rbx, rsp
    jmp handle_frame

address_function system_call_address, system_call

// long nucleus_call(call, first, second, third, fourth, fifth), for ring 0.
function nucleus_call
    push rbp
    mov rbp, rsp
    mov rsp, gs:[CPU_NUCLEUS_STACK_TOP]
    call nucleus_dispatch
    leave
    // An upcall that was asked for meanwhile is due now. One that comes after this test finds the thread outside.
    mov rcx, gs:[CPU_CURRENT_THREAD]
    cmp byte ptr [rcx + THREAD_UPCALL_PENDING], 0
    jne 1f
    ret
1:  int VECTOR_UPCALL
    ret
