using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace CosmosKernel.Tests.Booted.Sdk;

/// <summary>
/// A user's first hour with the packages. It restores into an empty package cache and takes minutes,
/// so it runs only when asked for: docs/writing-a-kernel.md has the command.
/// </summary>
public sealed class SdkTests
{
    private const string Name = "Моё ядро";

    private const string Kernel = """
        using IL2CPU.API.Attribs;
        using Semver;

        Console.WriteLine($"package: {SemVersion.Parse("1.2.3-beta", SemVersionStyles.Strict).Prerelease}");
        Console.WriteLine($"plugs: {Math.Cbrt(args.Length + 8)} {new Version(1, 2)} {new Stack<string>(["a"]).Peek()}");
        Console.WriteLine($"file: {File.ReadAllText("/cdrom/docs/заметка.txt")}");
        try { System.Net.Dns.GetHostAddresses("localhost"); } catch (Exception e) { Console.WriteLine(e.GetBaseException().Message); }
        Console.ReadLine();
        Console.WriteLine("the debugger stops here");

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
        """;

    [Fact(Explicit = true)]
    public async Task A_kernel_outside_the_checkout_builds_from_the_packages_and_boots()
    {
        string packages = Path.Combine(Images.Artifacts, "packages");
        Assert.True(Directory.Exists(packages), "Run 'dotnet pack' first.");
        using var user = new UserFolder(packages);
        string iso = user.PathOf(Name, "bin", "Debug", "net10.0", $"{Name}.iso");

        user.New("install", "CosmosKernel.Templates");
        user.New("cosmos-kernel", "--name", Name);
        await TheTemplateAnswers(user);

        DateTime built = File.GetLastWriteTimeUtc(iso);
        user.Dotnet("build", Name);
        Assert.Equal(built, File.GetLastWriteTimeUtc(iso));

        user.Dotnet("add", Name, "package", "Semver", "--version", "3.0.0");
        File.WriteAllText(user.PathOf(Name, "заметка.txt"), "on the disc");
        AddItem(user, """<IsoFile Include="*.txt" Folder="docs" />""");
        File.WriteAllText(user.PathOf(Name, "Program.cs"), Kernel.Replace("Cbrt(double d)", "Cbrt(float d)"));
        Assert.Matches(@"Program\.cs\(12\): error COSMOS0302: .*nearest are: double Cbrt\(double d\)", user.DotnetFails("build", Name));

        File.WriteAllText(user.PathOf(Name, "Program.cs"), Kernel);
        Assert.Matches(@"Program\.cs\(\d+\): error COSMOS0101: .*'SystemNative_GetHostEntryForName'.*-> System\.Net\.Dns\.GetHostAddresses", user.DotnetFails("build", Name));

        AddItem(user, """<UnsupportedImport Include="System.Net.NameResolution;System.Net.Primitives" />""");
        user.Dotnet("build", Name);
        string debugger = $"127.0.0.1:{FreePort()}";
        using var machine = Machine.Start(new() { Image = iso, Extra = ["-gdb", $"tcp:{debugger}"] });
        machine.WaitFor("package: beta\npeeked, plugs: -8 2.1.7 a\nfile: on the disc\nThe native function 'SystemNative_");
        await GdbStopsOnALine(machine, Path.ChangeExtension(iso, ".elf"), debugger);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static async Task GdbStopsOnALine(Machine machine, string elf, string address)
    {
        string[] arguments = ["-batch", elf, "-ex", $"target remote {address}", "-ex", "hbreak Program.cs:9", "-ex", "continue"];
        using Process gdb = Process.Start(new ProcessStartInfo("gdb", arguments) { RedirectStandardOutput = true });
        try
        {
            await WaitFor(gdb, "Hardware assisted breakpoint 1");
            machine.Send("\r");
            await WaitFor(gdb, "9\tConsole.WriteLine(\"the debugger stops here\");");
        }
        finally
        {
            gdb.Kill();
        }
    }

    private static async Task WaitFor(Process process, string text)
    {
        var seen = new StringBuilder();
        char[] next = new char[1];
        while (!seen.ToString().EndsWith(text, StringComparison.Ordinal))
        {
            Assert.True(await process.StandardOutput.ReadAsync(next, 0, 1).WaitAsync(TimeSpan.FromMinutes(2)) == 1, $"'{text}' never came after:\n{seen}");
            seen.Append(next);
        }
    }

    private static void AddItem(UserFolder user, string item)
    {
        string project = user.PathOf(Name, $"{Name}.csproj");
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", $"<ItemGroup>{item}</ItemGroup></Project>"));
    }

    private static async Task TheTemplateAnswers(UserFolder user)
    {
        user.Dotnet("build", Name);
        using Process run = user.Start("run", "--project", Name, "--launch-profile", "QEMU", "--", "--headless", "--cpus", "3");
        try
        {
            await WaitFor(run, "with 3 processors");
            await WaitFor(run, "Say something: ");
            await run.StandardInput.WriteAsync("hello\r");
            await WaitFor(run, "You said: hello");
        }
        finally
        {
            run.Kill(entireProcessTree: true);
        }
    }
}
