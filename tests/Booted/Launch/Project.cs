using System.Diagnostics;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Booted.Launch;

/// <summary>A folder from which the launcher boots the shipped image, as <c>./build.sh run</c> does once it has built it.</summary>
internal sealed class Project : IDisposable
{
    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory("запуск ");

    public Project() => Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests use shell scripts and signals.");

    public string Disk => DataDisk.DefaultPath(_root.FullName);

    public string PathOf(string name) => Path.Combine(_root.FullName, name);

    /// <summary>Puts a shell script on the launcher's PATH.</summary>
    public void Install(string program, string script)
    {
        string path = Path.Combine(_root.CreateSubdirectory("bin").FullName, program);
        File.WriteAllText(path, $"#!/bin/bash\n{script}\n");
        Tool.Run("chmod", ["+x", path]);
    }

    /// <summary>The machine has no card, unless the options name a network.</summary>
    public ProcessStartInfo StartInfo(params string[] options)
    {
        string[] network = options.Contains("--network") ? [] : ["--network", "none"];
        string[] machine = ["--iso", Images.Shipped, "--headless", "--memory", "128", .. network, .. options];
        return new("dotnet", [typeof(RunVerb).Assembly.Location, "run", .. machine])
        {
            WorkingDirectory = _root.FullName,
            Environment = { ["PATH"] = $"{PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}" },
        };
    }

    public Conversation Launch(params string[] options) => new(StartInfo(options));

    /// <summary>A file of the data disk, as mtools reads it.</summary>
    public string Read(string file) => Tool.Run("mtype", ["-i", Disk, $"::{file}"]).Output.Trim();

    public void Dispose() => _root.Delete(recursive: true);
}
