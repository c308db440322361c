using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>A user's first hour with the packages. It is one test, as each step builds on the project as the last one left it.</summary>
public sealed class SdkTests : IDisposable
{
    private const string Kernel = "Моё ядро", App = "привет";

    private const string Source = """
        using IL2CPU.API.Attribs;
        using Semver;

        Console.WriteLine($"package: {SemVersion.Parse("1.2.3-beta", SemVersionStyles.Strict).Prerelease}");
        Console.WriteLine($"plugs: {Math.Cbrt(args.Length + 8)} {new Version(1, 2)} {new Stack<string>(["a"]).Peek()}");
        Console.WriteLine($"files: {File.ReadAllText("/cdrom/docs/глубже/заметка.txt")}, {File.ReadAllText("/cdrom/etc/motd")}");
        Console.WriteLine($"exit code: {CosmosKernel.Processes.Programs.Run("/bin/привет")}");
        try { Native.Absent(); } catch (PlatformNotSupportedException e) { Console.WriteLine(e.Message); }
        Console.WriteLine($"sum: {Arithmetic.Sum(args.Length + 20)}");
        if (OperatingSystem.IsWindows()) { Native.OnlyOnWindows(); }
        Console.ReadLine();

        [Plug(typeof(Math))]
        static class MathPlug { public static double Cbrt(double d) => -d; }

        [Plug("System.Version")]
        static class VersionPlug
        {
            public static void Ctor(Version aThis, int major, int minor, [FieldAccess] ref int _Major, [FieldAccess] ref int _Minor,
                [FieldAccess] ref int _Build, [FieldAccess] ref int _Revision) =>
                (_Major, _Minor, _Build, _Revision) = (minor, major, 7, -1);
        }

        [Plug(typeof(Stack<>))]
        static class StackPlug<T>
        {
            public static T Peek(Stack<T> aThis, [FieldAccess] T[] _array) { Console.Write("peeked, "); return _array[0]; }
        }

        static class Native
        {
            [System.Runtime.InteropServices.DllImport("libabsent")] public static extern void Absent();
            [System.Runtime.InteropServices.DllImport("kernel32")] public static extern void OnlyOnWindows();
        }

        static class Arithmetic
        {
            public static int Sum(int first)
            {
                int unused = 7;
                int second = first + 2;
                int sum = first + second; // the debugger stops here
                return sum + unused - unused;
            }
        }
        """;

    private readonly UserFolder _user = new();

    private string Iso => _user.IsoOf(Kernel);

    private string MainFile => _user.PathOf(Kernel, "Program.cs");

    public void Dispose() => _user.Dispose();

    [Fact]
    public void A_kernel_outside_the_checkout_builds_from_the_packages_and_boots()
    {
        _user.New("install", "CosmosKernel.Templates");
        _user.New("cosmos-kernel", "--name", Kernel);
        using Conversation firstRun = TheTemplateBuildsOnceAndAnswers();

        _user.New("cosmos-app", "--name", App);
        GrowTheProject();
        MistakesAreReportedAtTheirLines();
        VisualStudioFindsEveryReferenceResolved();
        ItAllRunsUnderTheDebugger();
        Assert.Contains("A new launch takes over", firstRun.WaitForSuccess());
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Leaves it running, as a user does who goes back to the editor.</summary>
    private Conversation TheTemplateBuildsOnceAndAnswers()
    {
        _user.Dotnet("build", Kernel);
        Assert.All([".vmx", ".ova", ".elf"], extension => Assert.True(File.Exists(Path.ChangeExtension(Iso, extension)), extension));
        Assert.Empty(LinkedCryptographyTests.FunctionsOfCryptography(Path.ChangeExtension(Iso, ".elf")));
        DateTime built = File.GetLastWriteTimeUtc(Iso);

        string[] machine = ["--headless", "--network", "isolated"];
        var run = new Conversation(_user.StartInfo(["run", "--project", Kernel, "--launch-profile", "QEMU", "--", .. machine]));
        run.WaitFor("Say something: ");
        run.Type("hello\r");
        run.WaitFor("You said: hello");
        Assert.Equal(built, File.GetLastWriteTimeUtc(Iso));
        return run;
    }

    private void GrowTheProject()
    {
        Array.ForEach(Directory.GetFiles(_user.PathOf(Kernel), "*.cs"), File.Delete);
        Directory.CreateDirectory(_user.PathOf(Kernel, "notes", "глубже"));
        File.WriteAllText(_user.PathOf(Kernel, "notes", "глубже", "заметка.txt"), "on the disc");
        File.WriteAllText(_user.PathOf(Kernel, "greeting.txt"), "renamed");
        AddItems($"""
            <ProjectReference Include="../{App}/{App}.csproj" />
            <PackageReference Include="Semver" Version="3.0.0" />
            <Using Include="System;System.Collections.Generic;System.IO" />
            <IsoFile Include="notes/**" Folder="docs" />
            <IsoFile Include="greeting.txt" Path="etc/motd" />
            """);
    }

    /// <summary>MSBuild names the project after a line only if it took that for an error, as the Error List must.</summary>
    private void MistakesAreReportedAtTheirLines()
    {
        File.WriteAllText(MainFile, Source.Replace("Cbrt(double d)", "Cbrt(float d)"));
        Assert.Matches(
            $@"{Kernel}.Program\.cs\(14\): error COSMOS0302: .*nearest are: double Cbrt\(double d\).* \[.*\.csproj\]",
            _user.DotnetFails("build", Kernel));

        File.WriteAllText(MainFile, Source);
        Assert.Matches(
            @"Program\.cs\(8\): error COSMOS0104: Native.Absent needs the native library 'libabsent'.*"
                + @"<UnsupportedImport Include=""libabsent"" />.* \[.*\.csproj\]",
            _user.DotnetFails("build", Kernel, "--no-restore", "--no-dependencies", "-p:MissingFeaturesAsErrors=true"));
        AddItems("""<UnsupportedImport Include="libabsent" />""");
    }

    /// <summary>Its target ResolveProjectReferencesDesignTime2 accepts those that give an assembly, and those meant to give none.</summary>
    private void VisualStudioFindsEveryReferenceResolved()
    {
        string items = _user.Dotnet(
            "msbuild", Kernel, "-t:ResolveAssemblyReferences", "-p:DesignTimeBuild=true", "-getItem:ProjectReference");
        JsonNode program = Assert.Single(JsonNode.Parse(items)["Items"]["ProjectReference"].AsArray());
        Assert.Equal("false", (string)program["ReferenceOutputAssembly"]);
    }

    private void ItAllRunsUnderTheDebugger()
    {
        string port = $"{FreePort()}", folder = _user.PathOf(Kernel);
        JsonNode Read(string file, string list) => JsonNode.Parse(File.ReadAllText(Path.Combine(folder, ".vscode", file)))[list][0];
        JsonNode task = Read("tasks.json", "tasks"), configuration = Read("launch.json", "configurations");
        Assert.Equal((string)task["label"], (string)configuration["preLaunchTask"]);

        // VS Code's own task, but on a free port.
        _user.Dotnet("build", Kernel, "--no-restore", "--no-dependencies");
        string[] words = [.. task["args"].AsArray().Select(word => (string)word)];
        string[] machine = ["--headless", "--network", "none", "--debug-port", port];
        ProcessStartInfo start = _user.StartInfo([words[0], "--no-build", .. words[1..], .. machine]);
        start.WorkingDirectory = folder;
        using var run = new Conversation(start);
        run.WaitFor(new Regex((string)task["problemMatcher"]["background"]["endsPattern"], RegexOptions.Multiline));
        run.WaitFor($"gdb \"{Path.ChangeExtension(Iso, ".elf")}\" -ex \"target remote 127.0.0.1:{port}\"");

        MachineInterface.Settings settings = MachineInterface.ForVisualStudio(Path.ChangeExtension(Iso, ".debug.xml"));
        Assert.Equal(settings with { Debugger = "gdb", Address = "127.0.0.1:1234" }, MachineInterface.ForVSCode(configuration, folder));
        using var gdb = new MachineInterface(settings);
        int line = 1 + Array.FindIndex(Source.Split('\n'), text => text.Contains("the debugger stops here"));
        Assert.Contains($"line=\"{line}\"", gdb.RunTo(MainFile, line));
        Assert.Contains($"line=\"{line + 1}\"", gdb.Go("-exec-next"));
        string variables = gdb.Send("-stack-list-variables --all-values");
        Assert.Contains("name=\"first\",arg=\"1\",value=\"20\"", variables);
        Assert.Contains("name=\"unused\",value=\"7\"", variables);
        Assert.Contains("name=\"sum\",value=\"42\"", variables);
        Assert.Contains("__managed__Main", gdb.Send("-stack-list-frames"));

        string before = run.WaitFor("The native function 'Absent' of libabsent is not available");
        Assert.Contains("package: beta\npeeked, plugs: -8 2.1.7 a\nfiles: on the disc, renamed\n", before);
        Assert.Matches(@"Hello from ring 3! I am process \d+\.\nexit code: 0\n", before);
        Assert.DoesNotContain("sum: ", before);
        gdb.Send("-target-detach");
        run.WaitFor("sum: 42");
    }

    private void AddItems(string items)
    {
        string project = _user.PathOf(Kernel, $"{Kernel}.csproj");
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", $"<ItemGroup>{items}</ItemGroup></Project>"));
    }
}
