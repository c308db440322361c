// What the assembly knows of the nucleus's structures. A host test holds these against the C# side.

#define KERNEL_BASE 0x8000000000
#define DIRECT_MAP_BASE 0xffff800000000000

#define KERNEL_CODE 8
#define KERNEL_DATA 16
#define USER_DATA 27
#define USER_CODE 35

#define CPU_SELF 0
#define CPU_CURRENT_THREAD 8
#define CPU_NUCLEUS_STACK_TOP 16
#define CPU_CALLER_STACK_POINTER 24
#define CPU_INTERRUPTS_OFF_SINCE 32
#define CPU_LONGEST_INTERRUPTS_OFF 40

#define THREAD_UPCALL_PENDING 8

#define NUCLEUS_STACK_SIZE 0x4000

#define VECTOR_UPCALL 0xf4
#define TRAP_STUB_SIZE 16

#define THREAD_BLOCK_PLUG_DEPTH 8
