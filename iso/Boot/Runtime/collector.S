// Where a thread says that others may be waiting for it (UserKit/Abi/UrgentSections.cs), and the links to the collector's own symbols.
#include "macros.inc"

function urgent_begin
    inc dword ptr fs:[THREAD_BLOCK_URGENT_DEPTH]
    ret

function urgent_end
    dec dword ptr fs:[THREAD_BLOCK_URGENT_DEPTH]
    jnz 1f
    cmp byte ptr fs:[THREAD_BLOCK_WAS_RAISED], 0
    je 1f
    mov edi, CALL_END_URGENCY
    jmp nucleus_call
1:  ret

// The linker's --wrap sends here each way into the collector. All their arguments are in registers.
//
// The collector guards its heap with spin locks that name no holder, so each is an urgent section. An allocation that fails is made once
// more if Plugs/Runtime/Memory/HeapCommits.cs says so, after a collection that gives back every free region.
#define OLDEST_GENERATION 2
#define AGGRESSIVE_COLLECTION 0x1a  // gcinterface.h: blocking, compacting and aggressive

.macro enter_collector entry
function __wrap_\entry
    push rbp
    mov rbp, rsp
    .irp register, rdi, rsi, rdx, rcx
    push \register
    .endr
    inc dword ptr fs:[THREAD_BLOCK_URGENT_DEPTH]
    call __real_\entry
.endm

.macro call_again entry
    mov rdi, [rbp - 8]
    mov rsi, [rbp - 16]
    mov rdx, [rbp - 24]
    mov rcx, [rbp - 32]
    call __real_\entry
.endm

.macro leave_collector
    mov [rsp], rax
    call urgent_end
    mov rax, [rsp]
    leave
    ret
.endm

// Object* RhpGcAlloc(type, flags, length, frame). The thread is already in the mode in which an allocation collects.
.weak _ZN3WKS6GCHeap14GarbageCollectEibi
enter_collector RhpGcAlloc
    test rax, rax
    jnz 1f
    xor edi, edi
    call allocation_failed
    movabs r8, offset _ZN3WKS6GCHeap14GarbageCollectEibi
    test rax, r8                    // all ones or zero, and an address or null
    mov eax, 0
    jz 1f
    mov rdi, [rip + g_pGCHeap]
    mov esi, OLDEST_GENERATION
    xor edx, edx
    mov ecx, AGGRESSIVE_COLLECTION
    call r8
    call_again RhpGcAlloc
    test rax, rax
    jnz 1f
    mov edi, 1
    call allocation_failed          // returns 0
1:  leave_collector

// void RhAllocateNewArray(type, length, flags, Array** result), which is a P/Invoke.
enter_collector RhAllocateNewArray
    mov rax, [rbp - 32]
    cmp qword ptr [rax], 0
    jne 1f
    xor edi, edi
    call allocation_failed
    test rax, rax
    jz 1f
    mov edi, OLDEST_GENERATION
    mov esi, AGGRESSIVE_COLLECTION
    xor edx, edx
    call __real_RhpCollect
    call_again RhAllocateNewArray
    mov rax, [rbp - 32]
    cmp qword ptr [rax], 0
    jne 1f
    mov edi, 1
    call allocation_failed
1:  leave_collector

.irp entry, RhAllocateNewObject, RhpCollect
enter_collector \entry
    leave_collector
.endr

function is_collecting
    push rbp                        // keeps the stack aligned
    call RhpGetThread
    cmp rax, [rip + RhpSuspendingThread]
    sete al
    movzx eax, al
    pop rbp
    ret

// Variables of WKS::gc_heap. They are weak, so that a runtime without one still links, and its address is then null.
.macro address_of name, symbol
.weak \symbol
function \name
    movabs rax, offset \symbol
    ret
.endm

address_of last_decommit_address, _ZN3WKS7gc_heap31gc_last_ephemeral_decommit_timeE
address_of full_collections_address, _ZN3WKS7gc_heap14full_gc_countsE
address_of committed_by_heap_address, _ZN3WKS7gc_heap15committed_by_ohE
