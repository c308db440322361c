// A ring-3 program's first instruction, and its way into the kernel.
#include "macros.inc"

#define CPUID_FEATURES 1
#define FEATURE_XSAVE_ENABLED 27

// The kernel passes the launch block and the bounds of the stack, as for any thread.
function _start
    mov r8, rdx
    mov eax, CPUID_FEATURES
    cpuid
    bt ecx, FEATURE_XSAVE_ENABLED
    setc byte ptr [rip + xsave_enabled]
    mov rdx, r8
    jmp runtime_start

// long nucleus_call(call, first, second, third, fourth, fifth). SYSCALL needs RCX for itself.
// The kernel's services are reached the same way.
function nucleus_call
.globl service_call
service_call:
    mov r10, rcx
    syscall
    ret

function before_throw
    jmp before_throw_in_runtime
