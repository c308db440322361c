// Privileged instructions that C# cannot express. Plugs/Nucleus/Machine/Instructions.cs declares them.
#include "macros.inc"

function current_cpu
    mov rax, gs:[CPU_SELF]
    ret

function current_thread
    mov rax, gs:[CPU_CURRENT_THREAD]
    ret

function current_frame
    mov rax, rbp
    ret

function read_flags
    pushfq
    pop rax
    ret

function read_msr
    mov ecx, edi
    rdmsr
    shl rdx, 32
    or rax, rdx
    ret

function write_msr
    mov ecx, edi
    mov eax, esi
    mov rdx, rsi
    shr rdx, 32
    wrmsr
    ret

// Orders earlier stores before an x2APIC write, which does not wait for them.
function full_fence
    mfence
    lfence
    ret

function read_tsc
    lfence
    rdtsc
    shl rdx, 32
    or rax, rdx
    ret

// Gives 0 when the CPU has no random number ready.
function read_random
    rdrand rax
    ret

// void read_cpuid(uint leaf, CpuidResult* result), for sub-leaf 0.
function read_cpuid
    push rbx
    mov eax, edi
    xor ecx, ecx
    cpuid
    mov [rsi], eax
    mov [rsi + 4], ebx
    mov [rsi + 8], ecx
    mov [rsi + 12], edx
    pop rbx
    ret

.irp register, cr3, cr4, cr8
function read_\register
    mov rax, \register
    ret

function write_\register
    mov \register, rdi
    ret
.endr

function enable_xsave
    xor ecx, ecx
    xor edx, edx
    mov eax, XSAVE_COMPONENTS
    xsetbv
    mov byte ptr [rip + xsave_enabled], 1
    ret

// void load_descriptor_tables(TablePointer* gdt, TablePointer* idt, ushort taskSelector)
function load_descriptor_tables
    lgdt [rdi]
    lidt [rsi]
    ltr dx
    mov eax, KERNEL_DATA
    mov ss, eax
    xor eax, eax
    .irp segment, ds, es, fs, gs
    mov \segment, eax
    .endr
    fninit
    pop rax
    push KERNEL_CODE
    push rax
    retfq

// With no IDT, the first fault becomes a triple fault, which resets the machine.
function cpu_triple_fault
    cli
    push 0
    push 0
    lidt [rsp]
    ud2

function port_read_words
    mov rcx, rdx
    mov edx, edi
    mov rdi, rsi
    rep insw
    ret

function port_write_words
    mov rcx, rdx
    mov edx, edi
    rep outsw
    ret
