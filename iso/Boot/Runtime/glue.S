// What Plugs/Runtime needs of assembly, in ring 0 and in ring 3 alike.
#include "macros.inc"

#define VECTOR_ARGUMENTS_END 176
#define RED_ZONE 128

// Offsets in a RegisterFrame.
#define FRAME_RIP (18 * 8)
#define FRAME_FLAGS (20 * 8)
#define FRAME_RSP (21 * 8)

address_function image_start_address, image_start
address_function image_end_address, image_end
address_function init_array_start_address, init_array_start
address_function init_array_end_address, init_array_end
address_function main_address, main
address_function upcall_entry_address, upcall_entry
address_function runtime_thread_address, runtime_thread
address_function runtime_start_address, runtime_start

function thread_block
    mov rax, fs:[0]
    ret

// ulong call_native(function, first, second, third). A C# call through a pointer would read flags from its low bits.
function call_native
    mov rax, rdi
    mov rdi, rsi
    mov rsi, rdx
    mov rdx, rcx
    jmp rax

// The nucleus sends a thread here with a RegisterFrame on its stack. The thread resumes from that frame, changed or not.
function upcall_entry
    inc qword ptr fs:[THREAD_BLOCK_PLUG_DEPTH]
    mov rbx, rsp
    save_vector_state
    mov rdi, rbx
    call runtime_upcall
    restore_vector_state
    mov rsp, rbx
    dec qword ptr fs:[THREAD_BLOCK_PLUG_DEPTH]

    // IRETQ would do, but QEMU 7.2 makes its reads as the supervisor, which SMAP refuses in ring 3. So the flags and the
    // address go below the red zone, where at most the frame's last two words lie.
    mov rax, [rsp + FRAME_RSP]
    mov rcx, [rsp + FRAME_RIP]
    mov rdx, [rsp + FRAME_FLAGS]
    sub rax, RED_ZONE + 16
    mov [rsp + FRAME_RIP], rax
    mov [rax], rdx
    mov [rax + 8], rcx
    pop_registers
    pop rsp
    popfq
    ret RED_ZONE

// What before_throw does outside the nucleus: a native plug cannot throw either.
function before_throw_in_runtime
    cmp qword ptr fs:[THREAD_BLOCK_PLUG_DEPTH], 0
    jne runtime_check_failed
    ret

// Defines a variadic function as a call to its va_list twin. Floating-point arguments are not passed on.
.macro variadic name, twin, fixed, list_register
function \name
    push rbp
    mov rbp, rsp
    .irp register, r9, r8, rcx, rdx, rsi, rdi
    push \register
    .endr
    mov rax, rsp
    push rax                        // keeps the stack aligned
    push rax                        // reg_save_area
    lea rax, [rbp + 16]
    push rax                        // overflow_arg_area
    push \fixed * 8                 // gp_offset
    mov dword ptr [rsp + 4], VECTOR_ARGUMENTS_END
    mov \list_register, rsp
    call \twin
    leave
    ret
.endm

variadic snprintf, vsnprintf, 3, rcx
variadic fprintf, vfprintf, 2, rdx

.bss
.balign 8
// The only C stream there is. Nothing looks inside it.
.globl stderr
stderr:
    .quad 0
// The C++ ABI's name for this module, which __cxa_atexit receives.
.globl __dso_handle
__dso_handle:
    .quad 0
.globl xsave_enabled
xsave_enabled:
    .byte 0
