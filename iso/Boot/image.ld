/* A kernel or a program: read-only data with the ELF headers, then code, then writable data. Each is mapped as its flags say. */
ENTRY(_start)

PHDRS
{
    readonly PT_LOAD FILEHDR PHDRS FLAGS(4);
    code PT_LOAD FLAGS(5);
    data PT_LOAD FLAGS(6);
    tls PT_TLS;
    unwind PT_GNU_EH_FRAME;
}

SECTIONS
{
    . = image_start + SIZEOF_HEADERS;
    .rodata : { *(.rodata .rodata.* .gcc_except_table .gcc_except_table.*) } :readonly
    .dotnet_eh_table : { KEEP(*(.dotnet_eh_table)) }
    .eh_frame_hdr : { *(.eh_frame_hdr) } :readonly :unwind
    .eh_frame : { KEEP(*(.eh_frame)) } :readonly

    . = ALIGN(4096);
    .text : { *(.text .text.*) } :code
    __managedcode : { KEEP(*(__managedcode)) }
    __unbox : { KEEP(*(__unbox)) }

    . = ALIGN(4096);
    .init_array :
    {
        init_array_start = .;
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) .init_array))
        init_array_end = .;
    } :data
    .tdata : { *(.tdata .tdata.*) } :data :tls
    .tbss : { *(.tbss .tbss.*) } :data :tls
    .data : { *(.data .data.*) } :data
    .got : { *(.got .got.plt) }
    __modules : { KEEP(*(__modules)) }
    .bss : ALIGN(4096)
    {
        bss_start = .;
        *(.bss .bss.* .hydrated COMMON)
    }
    . = ALIGN(4096);
    image_end = .;
}
