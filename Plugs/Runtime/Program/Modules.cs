using System.Runtime.InteropServices;
using CosmosKernel.Abi.Elf;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime.Program;

/// <summary>The dynamic linker's functions, for a program that is one image and can load no other.</summary>
internal static unsafe class Modules
{
    [RuntimeExport("plug_dl_iterate_phdr")]
    public static int Visit(ulong visitor, ulong data)
    {
        fixed (ProgramHeader* headers = LoadedImage.Segments)
        {
            var module = new Module { Name = Variables.Arguments[0], Headers = headers, HeaderCount = (ushort)LoadedImage.Segments.Length };
            return (int)Glue.CallNative(visitor, (ulong)&module, (ulong)sizeof(Module), data);
        }
    }

    [RuntimeExport("plug_dladdr")]
    public static int Locate(ulong address, Location* location)
    {
        *location = new Location { File = Variables.Arguments[0], Base = LoadedImage.Start() };
        return LoadedImage.Contains(address) ? 1 : 0;
    }

    [RuntimeExport("plug_SystemNative_LoadLibrary")]
    public static void* Load() => null;

    [RuntimeExport("plug_SystemNative_GetLoadLibraryError")]
    public static byte* LoadError() => CString.Of("CosmosKernel has no shared libraries: link the code in as a NativeLibrary item."u8);

    [RuntimeExport("plug_SystemNative_GetProcAddress")]
    public static void* FindExport() => null;

    [RuntimeExport("plug_SystemNative_GetDefaultSearchOrderPseudoHandle")]
    public static ulong MainProgramHandle() => LoadedImage.Start();

    [RuntimeExport("plug_SystemNative_FreeLibrary")]
    public static void Unload()
    {
        // The only handle is the program's own.
    }

    /// <summary>The start of <c>dl_phdr_info</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Module
    {
        public ulong Relocation;
        public byte* Name;
        public ProgramHeader* Headers;
        public ushort HeaderCount;
    }

    /// <summary><c>Dl_info</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Location
    {
        public byte* File;
        public ulong Base;
        public byte* Symbol;
        public ulong SymbolAddress;
    }
}
