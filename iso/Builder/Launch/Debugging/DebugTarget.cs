using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using CosmosKernel.Builder.Linking;

namespace CosmosKernel.Builder.Launch.Debugging;

/// <summary>What a debugger needs in order to attach: the kernel with its debug information, and a port on this computer.</summary>
internal sealed record DebugTarget(string Elf, int Port)
{
    /// <summary>In iso/Boot/Kernel/start.S: the first instruction that runs at the address for which the kernel was linked.</summary>
    private const string FirstLabel = "at_kernel_base";

    private static readonly XNamespace MIEngine = "http://schemas.microsoft.com/vstudio/MDDDebuggerOptions/2014";

    private static readonly string[] MsysFolders = OperatingSystem.IsWindows() ? [@"C:\msys64\ucrt64\bin", @"C:\msys64\mingw64\bin"] : [];

    public string Address => $"{IPAddress.Loopback}:{Port}";

    private string OptionsFile => Path.ChangeExtension(Elf, ".debug.xml");

    public ulong FindFirstInstruction() =>
        new ElfFile(File.ReadAllBytes(Elf)).Functions().FirstOrDefault(symbol => symbol.Name == FirstLabel)?.Address
        ?? throw new LaunchException($"{Elf} is not a kernel: it has no '{FirstLabel}'.");

    public void CheckPortIsFree()
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, Port);
            probe.Start();
        }
        catch (SocketException error)
        {
            throw new LaunchException($"The debugger's port {Port} cannot be used: {error.Message}. --debug-port chooses another.");
        }
    }

    /// <summary>Writes the options for Visual Studio's GDB engine, and says how to attach. VS Code waits for the last line.</summary>
    public void Announce()
    {
        var options = new XElement(
            MIEngine + "LocalLaunchOptions",
            new XAttribute("MIMode", "gdb"),
            new XAttribute("MIDebuggerPath", Find("gdb-multiarch") ?? Find("gdb") ?? HostProgram.FileName("gdb")),
            new XAttribute("MIDebuggerServerAddress", Address),
            new XAttribute("ExePath", Elf),
            new XAttribute("TargetArchitecture", "x64"),
            new XElement(MIEngine + "LaunchCompleteCommand", "exec-continue"));
        options.Save(OptionsFile);
        string command = $"Debug.MIDebugLaunch /Executable:kernel /OptionsFile:\"{OptionsFile}\"";
        Console.Error.WriteLine($"For Visual Studio's Command Window: {command}");
        Console.Error.WriteLine($"Waiting for: gdb \"{Elf}\" -ex \"target remote {Address}\"");
    }

    private static string? Find(string debugger) => new HostProgram(debugger, "install GDB", MsysFolders).Find();
}
