using System.Diagnostics;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Launch;

/// <summary>A project on a computer whose only programs are stand-ins, which record how they were called.</summary>
internal sealed class StandInHost : IDisposable
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo _root;

    public StandInHost()
    {
        // Elsewhere the launcher would also find the real hypervisors, in their install folders.
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The stand-ins are shell scripts on a PATH of their own.");
        _root = Directory.CreateTempSubdirectory("cosmos, é ");
        _root.CreateSubdirectory("bin");
        File.WriteAllText(Iso, "a disc");
    }

    public bool HasDisplay { get; set; } = true;

    /// <summary>The launcher's environment, as far as a launch profile or the user sets it.</summary>
    public Dictionary<string, string> Variables { get; } =
        new() { ["COSMOS_VM"] = null, ["COSMOS_ACCEL"] = null, ["COSMOS_DEBUG"] = null, ["COSMOS_FORWARD"] = null };

    public string Iso => PathOf("Os.iso");

    public string Disk => PathOf("disks/disk0.img");

    /// <summary>One line for each call: the program and its arguments, with | between them.</summary>
    public string[] Calls => File.Exists(PathOf("calls")) ? File.ReadAllLines(PathOf("calls")) : [];

    public static void WaitUntil(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(() => condition() || Pause(), Limit));

    public string PathOf(string name) => Path.Combine(_root.FullName, name);

    public void Install(string program, string script = "", string folder = "bin")
    {
        string path = Path.Combine(_root.CreateSubdirectory(folder).FullName, program);
        File.WriteAllText(path, $"""
            #!/bin/bash
            PATH=/usr/bin:/bin
            (IFS='|'; printf '%s\n' "{program}|$*") >>'{PathOf("calls")}'
            {script}

            """);
        Tool.Run("chmod", ["+x", path]);
    }

    public ToolResult Run(params string[] arguments)
    {
        using Process launcher = Start(arguments);
        launcher.StandardInput.Close();
        Task<string> errors = launcher.StandardError.ReadToEndAsync();
        bool hasEnded = launcher.WaitForExit(Limit);
        launcher.Kill(entireProcessTree: true);
        Assert.True(hasEnded, $"The launcher hangs: {errors.Result}");
        return new ToolResult(launcher.ExitCode, errors.Result.Trim());
    }

    public void Succeed(params string[] arguments)
    {
        ToolResult result = Run(arguments);
        Assert.True(result.Succeeded, result.Output);
    }

    /// <summary>Expects a refusal of one line, and returns it.</summary>
    public string Refuse(params string[] arguments)
    {
        ToolResult result = Run(arguments);
        Assert.Equal(1, result.ExitCode);
        return Assert.Single(result.Output.Split('\n'));
    }

    public Process Start(params string[] arguments)
    {
        string dotnet = Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location), "../../../dotnet");
        var start = new ProcessStartInfo(dotnet, [typeof(RunVerb).Assembly.Location, "run", "--iso", Iso, .. arguments])
        {
            WorkingDirectory = _root.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["PATH"] = PathOf("bin"),
                ["DISPLAY"] = HasDisplay ? "stand-in" : null,
                ["WAYLAND_DISPLAY"] = null,
                ["ProgramFiles"] = PathOf("Program Files"),
                ["ProgramFiles(x86)"] = PathOf("Program Files (x86)"),
                ["VBOX_MSI_INSTALL_PATH"] = PathOf("Custom"),
            },
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    public void Dispose() => _root.Delete(recursive: true);

    private static bool Pause()
    {
        Thread.Sleep(10);
        return false;
    }
}
