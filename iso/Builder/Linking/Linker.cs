using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Linking;

/// <summary>Runs ld.lld.</summary>
internal sealed class Linker(Llvm llvm)
{
    /// <summary>The runtime as Microsoft ships it. System.Native, OpenSSL and ICU are left out: plugs stand in for them.</summary>
    private static readonly string[] RuntimeLibraries =
    [
        "libbootstrapper.o", "libRuntime.WorkstationGC.a", "libeventpipe-disabled.a", "libRuntime.VxsortDisabled.a",
        "libstandalonegc-disabled.a", "libaotminipal.a", "libstdc++compat.a",
        "libSystem.IO.Compression.Native.a", "libz.a", "libbrotlienc.a", "libbrotlidec.a", "libbrotlicommon.a",
    ];

    public static IEnumerable<string> RuntimeFiles(string folder) => RuntimeLibraries.Select(name => Path.Combine(folder, name));

    public void LinkFlat(string input, string output, int address) => ThrowIfFailed(
        Tool.Run(llvm.Linker, ["--oformat", "binary", "--image-base=0", $"-Ttext=0x{address:x}", "-e", "start", "-o", output, input]));

    /// <returns>The symbols that nothing defines. If there are none, the output is written.</returns>
    public IReadOnlyList<UndefinedSymbol> LinkKernel(
        string script, IEnumerable<string> objects, string runtimeFolder, IEnumerable<string> options, string output)
    {
        ToolResult result = Tool.Run(llvm.Linker,
        [
            "-static", "--eh-frame-hdr", "--gc-sections", "-z", "nostart-stop-gc", "--error-limit=0", "--no-demangle",
            // Relaxing would put addresses into 32-bit operands, and images lie far above that.
            "--no-relax",
            // iso/Boot/Runtime/collector.S stands between the runtime and its collector.
            "--wrap=RhpGcAlloc", "--wrap=RhAllocateNewArray", "--wrap=RhAllocateNewObject", "--wrap=RhpCollect",
            "--wrap=_ZN15GCToEEInterface16HandleFatalErrorEj",
            "-L", Path.GetDirectoryName(script)!, "-T", script, "-o", output, .. options, .. objects, .. RuntimeFiles(runtimeFolder),
        ]);
        IReadOnlyList<UndefinedSymbol> undefined = UndefinedSymbol.Parse(result.Output);
        if (undefined.Count == 0)
        {
            ThrowIfFailed(result);
        }

        return undefined;
    }

    private static void ThrowIfFailed(ToolResult result)
    {
        if (!result.Succeeded)
        {
            throw new BuildException(ErrorCode.ToolFailed, $"The link failed: {result.Output}");
        }
    }
}
