using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>A user's first hour with the packages. It is one test, because each step builds on the project as the last one left it.</summary>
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
        Console.WriteLine("the debugger stops here");
        Console.ReadLine();

        [Plug(typeof(Math))]
        static class MathPlug { public static double Cbrt(double d) => -d; }

        [Plug("System.Version")]
        static class VersionPlug
        {
            public static void Ctor(Version aThis, int major, int minor, [FieldAccess] ref int _Major, [FieldAccess] ref int _Minor, [FieldAccess] ref int _Build, [FieldAccess] ref int _Revision) =>
                (_Major, _Minor, _Build, _Revision) = (minor, major, 7, -1);
        }

        [Plug(typeof(Stack<>))]
        static class StackPlug<T> { public static T Peek(Stack<T> aThis, [FieldAccess] T[] _array) { Console.Write("peeked, "); return _array[0]; } }

        static class Native { [System.Runtime.InteropServices.DllImport("libabsent")] public static extern void Absent(); }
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
        TheTemplateBuildsOnceAndAnswers();

        _user.New("cosmos-app", "--name", App);
        GrowTheProject();
        MistakesAreReportedAtTheirLines();
        ItAllRunsUnderTheDebugger();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private void TheTemplateBuildsOnceAndAnswers()
    {
        _user.Dotnet("build", Kernel);
        Assert.All([".vmx", ".ova", ".elf"], extension => Assert.True(File.Exists(Path.ChangeExtension(Iso, extension)), extension));
        DateTime built = File.GetLastWriteTimeUtc(Iso);

        using var run = new Conversation(_user.StartInfo("run", "--project", Kernel, "--launch-profile", "QEMU", "--", "--headless"));
        run.WaitFor("Say something: ");
        run.Type("hello\r");
        run.WaitFor("You said: hello");
        Assert.Equal(built, File.GetLastWriteTimeUtc(Iso));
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
            $@"{Kernel}.Program\.cs\(13\): error COSMOS0302: .*nearest are: double Cbrt\(double d\).* \[.*\.csproj\]",
            _user.DotnetFails("build", Kernel));

        File.WriteAllText(MainFile, Source);
        Assert.Matches(
            @"Program\.cs\(\d+\): error COSMOS0101: The native function 'Absent' has no plug.*Program.*<UnsupportedImport Include=""libabsent"" />.* \[.*\.csproj\]",
            _user.DotnetFails("build", Kernel, "--no-restore", "--no-dependencies"));
        AddItems("""<UnsupportedImport Include="libabsent" />""");
    }

    private void ItAllRunsUnderTheDebugger()
    {
        string elf = Path.ChangeExtension(Iso, ".elf"), port = $"{FreePort()}", attach = $"target remote 127.0.0.1:{port}";
        _user.Dotnet("build", Kernel, "--no-restore", "--no-dependencies");
        using var run = new Conversation(_user.StartInfo("run", "--project", Kernel, "--no-build", "--", "--headless", "--debug", "--debug-port", port));
        run.WaitFor($"gdb \"{elf}\" -ex \"{attach}\"");

        using var gdb = new Conversation(new ProcessStartInfo("gdb", ["-nx", "-iex", "set debuginfod enabled off", elf, "-ex", attach]));
        gdb.Type("hbreak Program.cs:9\ncontinue\n");
        gdb.WaitFor("9\tConsole.WriteLine(\"the debugger stops here\");");
        gdb.Type("backtrace\n");
        gdb.WaitFor("__managed__Main");

        string before = run.WaitFor("The native function 'Absent' of libabsent is not available");
        Assert.Matches(@"package: beta\npeeked, plugs: -8 2\.1\.7 a\nfiles: on the disc, renamed\nHello from ring 3! I am process \d+\.\nexit code: 0\n", before);
        Assert.DoesNotContain("the debugger stops here", before);
        gdb.Type("detach\n");
        run.WaitFor("the debugger stops here");
    }

    private void AddItems(string items)
    {
        string project = _user.PathOf(Kernel, $"{Kernel}.csproj");
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", $"<ItemGroup>{items}</ItemGroup></Project>"));
    }
}
