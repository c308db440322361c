using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>
/// GDB, given the MI commands that MIEngine, the debugger of Visual Studio and VS Code, makes of a launch's settings
/// (DebuggedProcess.GetInitializeCommands in its source).
/// </summary>
internal sealed class MachineInterface : IDisposable
{
    private static readonly XNamespace Options = "http://schemas.microsoft.com/vstudio/MDDDebuggerOptions/2014";

    private readonly Conversation _gdb;
    private readonly string _launchCommand;
    private int _commands, _stops;

    public MachineInterface(Settings settings)
    {
        _launchCommand = settings.LaunchCommand;
        _gdb = new Conversation(new ProcessStartInfo(settings.Debugger, ["-nx", "--interpreter=mi"]));
        Send("-gdb-set mi-async on");
        Send("-interpreter-exec console \"set debuginfod enabled off\"");
        Send("-gdb-set stop-on-solib-events 1");
        Send($"-file-exec-and-symbols \"{settings.Program}\"");
        Send("-break-insert -f main");
        Send($"-target-select remote {settings.Address}");
        WaitForStop();
    }

    public static Settings ForVisualStudio(string optionsFile)
    {
        XElement options = XDocument.Load(optionsFile).Element(Options + "LocalLaunchOptions");
        Assert.Equal("gdb", (string)options.Attribute("MIMode"));
        return new Settings(
            (string)options.Attribute("MIDebuggerPath"),
            (string)options.Attribute("ExePath"),
            (string)options.Attribute("MIDebuggerServerAddress"),
            (string)options.Element(Options + "LaunchCompleteCommand"));
    }

    public static Settings ForVSCode(JsonNode configuration, string workspace) => new(
        (string)configuration["MIMode"],
        ((string)configuration["program"]).Replace("${workspaceFolder}", workspace),
        (string)configuration["miDebuggerServerAddress"],
        (string)configuration["launchCompleteCommand"]);

    /// <summary>Sets an ordinary breakpoint, lets the kernel run as the settings say, and returns the record of the stop there.</summary>
    public string RunTo(string file, int line)
    {
        Assert.DoesNotContain("PENDING", Send($"-break-insert -f \"{file}:{line}\""));
        Assert.Contains("func=\"main\"", Go($"-{_launchCommand}"));

        // MIEngine removes its own breakpoint and goes on.
        Send("-break-delete 1");
        return Go("-exec-continue");
    }

    /// <summary>Returns the record of the next stop.</summary>
    public string Go(string command)
    {
        Send(command);
        return WaitForStop();
    }

    /// <summary>Returns the result, which must not be an error.</summary>
    public string Send(string command)
    {
        string mark = $"\n{++_commands}^";
        _gdb.Type($"{_commands}{command}\n");
        string result = _gdb.WaitFor(new Regex($"{Regex.Escape(mark)}(.*)\n")).Groups[1].Value;
        Assert.False(result.StartsWith("error", StringComparison.Ordinal), $"{command}: {result}");
        return result;
    }

    public void Dispose() => _gdb.Dispose();

    private string WaitForStop() => _gdb.WaitFor(new Regex($@"\A(?>[\s\S]*?\*stopped(.*)\n){{{++_stops}}}")).Groups[1].Value;

    public sealed record Settings(string Debugger, string Program, string Address, string LaunchCommand);
}
