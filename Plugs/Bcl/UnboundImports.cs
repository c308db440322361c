using System.Runtime.InteropServices;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Bcl;

/// <summary>
/// The first call of a P/Invoke for which the build found no function. Nothing can be loaded, so all that is left is to throw
/// the right exception: the stock code would blame a missing <c>libSystem.Native.so</c> or <c>libc.so</c>.
/// </summary>
[Plug("Internal.Runtime.CompilerHelpers.InteropHelpers")]
internal static unsafe class UnboundImports
{
    public static nint ResolvePInvokeSlow(void* pCell)
    {
        var cell = (MethodCell*)pCell;
        string function = Marshal.PtrToStringUTF8(cell->Name)!;
        string library = Marshal.PtrToStringUTF8(cell->Module->Name)!;
        ReadOnlySpan<char> name = Path.GetFileName(library.AsSpan());
        if (name.StartsWith("lib"))
        {
            name = name["lib".Length..];
        }

        if (name.StartsWith("System.") && name.Contains(".Native", StringComparison.Ordinal))
        {
            throw new PlatformNotSupportedException($"The native function '{function}' of {library} is not available in this kernel.");
        }

        if (name.IndexOf(".so") is >= 0 and var extension)
        {
            name = name[..extension];
        }

        if (name is "c" or "m" or "dl" or "pthread" or "rt")
        {
            throw new EntryPointNotFoundException($"Unable to find an entry point named '{function}' in shared library '{library}'.");
        }

        throw new DllNotFoundException(
            $"Unable to load shared library '{library}' for '{function}'. "
            + "CosmosKernel has no shared libraries: link the code in as a NativeLibrary item.");
    }

    /// <summary>The start of the runtime's <c>MethodFixupCell</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly struct MethodCell
    {
        public readonly nint Target;
        public readonly nint Name;
        public readonly ModuleCell* Module;
    }

    /// <summary>The start of the runtime's <c>ModuleFixupCell</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly struct ModuleCell
    {
        public readonly nint Handle;
        public readonly nint Name;
    }
}
