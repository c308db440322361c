using System.Text;
using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Symbols;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>These run the real clang and ld.lld.</summary>
public sealed class LinkTests : IDisposable
{
    private const string ExportAttribute = "namespace System.Runtime { class RuntimeExportAttribute(string entry) : Attribute; } ";

    private readonly Workshop _workshop = new();

    public void Dispose() => _workshop.Dispose();

    [Fact]
    public void A_thunk_counts_the_depth_around_its_plug()
    {
        string source = ThunksFor("void F(int a, long b, byte* c, Span<byte> d, nint e, double f)");
        var thunks = new ElfFile(File.ReadAllBytes(Assemble("thunks.S", source)));

        Assert.Equal("mod", Assert.Single(thunks.Functions()).Name);
        Assert.Equal("plug_mod", Assert.Single(thunks.Relocations(".text.mod")).Symbol);
        Assert.Equal(
            "55" + "4889E5" + "6448FF042508000000" + "E800000000" + "6448FF0C2508000000" + "5D" + "C3",
            Convert.ToHexString(thunks.Contents(".text.mod")));
    }

    [Theory]
    [InlineData("void F(int a, int b, int c, int d, int e, int f, int g)")]
    [InlineData("void F(int a, int b, int c, int d, int e, Span<byte> two)")]
    [InlineData("void F(System.Numerics.Matrix4x4 large)")]
    [InlineData("void F(double a, double b, double c, double d, double e, double f, double g, double h, float i)")]
    public void Arguments_on_the_stack_are_refused(string signature) =>
        Assert.StartsWith(
            "Kernel.cs(1): error COSMOS0102: C.F is exported as 'plug_mod'",
            Assert.Throws<BuildException>(() => ThunksFor(signature)).Message);

    [Fact]
    public void Two_exports_of_one_name_are_refused() =>
        Assert.Contains("C.G and C.F are both exported", Assert.Throws<BuildException>(() => ThunksFor("void F()", "void G()")).Message);

    [Fact]
    public void A_mistake_in_assembly_is_reported_at_its_line() => Assert.StartsWith(
        $"{_workshop.PathOf("bad.S")}(2): error COSMOS0002: invalid instruction",
        Assert.Throws<BuildException>(() => Assemble("bad.S", "nop\nfrobnicate\n")).Message);

    [Fact]
    public void A_missing_import_names_the_method_that_needs_it_and_the_users_call()
    {
        AssemblySet assemblies = _workshop
            .Compile(
                "Net",
                """namespace Web { public class Socket { [DllImport("libnet")] public static extern void dial(); """
                + "public static void Open() { } } }")
            .Compile("Kernel", "class Program {\nstatic void Main() { } }")
            .Open();
        string managed = Assemble("managed.S", $"""
            .section __managedcode,"ax"
            {Function("Net_Web_Socket__dial", "call dial")}
            {Function("Net_Web_Socket__Open_1", "jmp Net_Web_Socket__dial + 0x1000; call Net_Web_Socket__dial")}
            {Function("Kernel_Program__Main", "lea Net_Web_Socket__Open_1(%rip), %rcx")}
            {Function("_ZN2GC4InitEv", "call sysconf")}
            """);
        var index = new AssemblyIndex(assemblies.Paths);
        var errors = new ImportErrors(
            assemblies, index, new Demangler(index.TypeNames), new CallGraph(new ElfFile(File.ReadAllBytes(managed))));

        string output = Tool.Run(Workshop.Llvm.Linker, ["--no-demangle", "-o", _workshop.PathOf("out"), managed]).Output;

        Assert.Equal(
            [
                "Kernel.cs(2): error COSMOS0101: The native function 'dial' has no plug. It is needed by Web.Socket.dial. " +
                "Call path: Program.Main -> Web.Socket.Open -> Web.Socket.dial. " +
                "Avoid the call, plug it, or let it throw at run time with <UnsupportedImport Include=\"dial\" />.",
                "CosmosKernel: error COSMOS0101: The native function 'sysconf' has no plug. It is needed by GC::Init in managed.0.o.",
            ],
            UndefinedSymbol.Parse(output).Select(symbol => errors.Describe(symbol).ToString()));
    }

    [Fact]
    public void A_library_member_is_named_with_its_archive() => Assert.Equal(
        ("libz.a(zutil.c.o)", "zcalloc"),
        UndefinedSymbol.Parse(
            "lld: error: undefined symbol: calloc\r\n>>> referenced by zutil.c:9\r\n"
            + ">>>   zutil.c.o:(zcalloc) in archive C:\\a b\\libz.a\r\n")[0].Users[0]);

    [Fact]
    public void The_flat_image_starts_with_the_headers_and_leaves_out_the_bss()
    {
        const ulong Base = 0xffff_ffff_8000_0000;
        string script = _workshop.Write(
            "k.ld",
            $"SECTIONS {{ . = {Base} + SIZEOF_HEADERS; .text : {{ *(.text) }} "
            + $". = {Base + 0x3000}; .data : {{ *(.data) }} .bss : {{ *(.bss) }} }}");
        string code = Assemble("k.S", ".globl _start\n_start: hlt\n.data\nnot_code: .ascii \"DATA\"\n.bss\n.skip 0x100");
        Assert.True(Tool.Run(Workshop.Llvm.Linker, ["-T", script, "-o", _workshop.PathOf("k.elf"), code]).Succeeded);

        var elf = new ElfFile(File.ReadAllBytes(_workshop.PathOf("k.elf")));
        LoadImage image = elf.Flatten();

        Assert.Equal((Base, 0x3004, 0x3104u), (image.Base, image.Bytes.Length, image.MemorySize));
        Assert.Equal(("ELF", "DATA"), (Encoding.ASCII.GetString(image.Bytes[1..4]), Encoding.ASCII.GetString(image.Bytes[0x3000..])));
        Assert.Equal(0xf4, image.Bytes[Assert.Single(elf.Functions()).Address - Base]);
    }

    [Fact]
    public void A_source_is_assembled_again_only_when_it_or_an_included_file_has_changed()
    {
        string boot = Directory.CreateDirectory(_workshop.PathOf("boot")).FullName;
        string Build(string text) =>
            new Assembler(Workshop.Llvm, boot, _workshop.PathOf(""))
                .AssembleIfStale(_workshop.Write("a.S", $".incbin \"data\"\n.ascii \"{text}\"\n"));

        File.WriteAllText(Path.Combine(boot, "data"), "old-");
        File.WriteAllText(Build("one"), "untouched");
        Assert.Equal("untouched", File.ReadAllText(Build("one")));
        Assert.Contains("old-two", File.ReadAllText(Build("two")));
        File.WriteAllText(Path.Combine(boot, "data"), "newer-");
        Assert.Contains("newer-two", File.ReadAllText(Build("two")));
    }

    private static string Function(string name, string body) => $".type {name},@function\n{name}: {body}\nret\n.size {name}, . - {name}";

    private string Assemble(string name, string source) =>
        new Assembler(Workshop.Llvm, _workshop.PathOf(""), _workshop.PathOf("")).ToLinkerInput(_workshop.Write(name, source + "\n"));

    private string ThunksFor(params string[] signatures)
    {
        string methods =
            string.Concat(signatures.Select(signature => $"[System.Runtime.RuntimeExport(\"plug_mod\")] static {signature} {{ }}"));
        const string Bare = "[System.Runtime.RuntimeExport(\"bare\")] static void Bare() { }";
        return Thunks.Generate(_workshop.Compile("Kernel", $"{ExportAttribute} unsafe class C {{ {methods} {Bare} }}").Open().Own);
    }
}
