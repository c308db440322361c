using CosmosKernel.Builder.Imports;
using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Builder.Tools;
using Mono.Cecil;

namespace CosmosKernel.Tests.Host.Builder;

/// <summary>Which function an import gets.</summary>
public sealed class ImportTests(ImportTests.Libraries libraries) : IClassFixture<ImportTests.Libraries>
{
    private const string Nothing = "nothing";

    [Theory]
    [InlineData("libc", "strlen", "strlen")]
    [InlineData("c", "strlen", "strlen")]
    [InlineData("libc.so.6", "strlen", "strlen")]
    [InlineData("/lib/libm.so.6", "strlen", "strlen")]
    [InlineData("*", "strlen", "strlen")]
    [InlineData("kernel32.dll", "strlen", Nothing)]
    [InlineData("libcurl", "strlen", Nothing)]
    [InlineData("libc", "write", "libc_write")]
    [InlineData("*", "write", "write")]
    [InlineData("libother", "write", Nothing)]
    [InlineData("libc", "read", "libc_read")]
    [InlineData("*", "read", "libc_read")]
    [InlineData("libc", "sscanf", Nothing)]
    [InlineData("*", "sscanf", Nothing)]
    [InlineData("libSystem.Native", "SystemNative_Open", "SystemNative_Open")]
    [InlineData("libSystem.Native", "SystemNative_Other", Nothing)]
    [InlineData("libanything", "mine", "mine")]
    public void An_import_binds_only_to_the_library_that_it_names(string library, string function, string symbol) =>
        Assert.Equal(symbol, libraries.Exports.Find(library, function) ?? Nothing);

    [Fact]
    public void Declaring_an_assembly_unsupported_takes_only_what_is_missing()
    {
        using var workshop = new Workshop();
        AssemblySet assemblies = workshop.Compile("Kernel", """
            class C
            {
                [DllImport("libc"), SuppressGCTransition] static extern void read();
                [DllImport("libSystem.Native")] static extern void SystemNative_Open();
                [DllImport("libSystem.Native")] static extern void SystemNative_Other();
            }
            """).Open();
        var binder = new ImportBinder(assemblies, libraries.Exports, (_, _) => { });

        binder.Bind(new AssemblyIndex(assemblies.Paths.Take(1)).Imports, ["Kernel"]);

        MethodDefinition[] methods = [.. assemblies.Own.First().GetType("C").Methods.Where(method => method.IsStatic)];
        Assert.Equal(["*", "libSystem.Native!SystemNative_Open", "libc!libc_read"], binder.Direct);
        Assert.Equal(["libc_read", "SystemNative_Open", null], methods.Select(method => method.PInvokeInfo?.EntryPoint));
        Assert.Empty(methods[0].CustomAttributes);
        Assert.Empty(binder.Unbound);
    }

    [Fact]
    public void The_functions_of_objects_archives_and_linker_arguments_are_found()
    {
        using var workshop = new Workshop();
        string folder = workshop.PathOf("");
        string source = workshop.Write("a.S", ".globl shown\nshown: call needed\nhidden: ret\n");
        string member = new Assembler(Workshop.Llvm, folder, folder).ToLinkerInput(source);
        Assert.True(Tool.Run("ar", ["rcs", workshop.PathOf("libindexed.a"), member]).Succeeded);
        Assert.True(Tool.Run("ar", ["rcS", workshop.PathOf("libplain.a"), member]).Succeeded);

        Assert.Equal(["shown"], ObjectSymbols.Of(member));
        Assert.Equal(["shown"], LinkerArguments.Symbols([workshop.PathOf("libplain.a")]));
        Assert.Equal(["shown", "alias"], LinkerArguments.Symbols(["-L", folder, "-lindexed", "--defsym=alias=shown"]));
        Assert.Contains("is damaged", Assert.Throws<BuildException>(() => ObjectSymbols.Of(workshop.Write("b.a", "!<arch>\nx"))).Message);
    }

    [Fact]
    public void An_assembly_that_the_compiler_misses_is_one_error()
    {
        const string Output = """
            ILC: Method '[app]Program.Main()' will always throw because: Failed to load assembly 'Gone'
            ILC: Method '[app]Program.Other()' will always throw because: Failed to load assembly 'Gone'
            ILC: Method '[app]Program.Third()' will always throw because: Failed to load assembly 'Optional'
            """;

        Assert.StartsWith(
            "CosmosKernel: error COSMOS0004: The assembly 'Gone' is not found. It is needed by [app]Program.Main().",
            Assert.Single(NativeCompiler.MissingAssemblies(Output, ["Optional"])).ToString());
    }

    public sealed class Libraries
    {
        public Libraries()
        {
            using var workshop = new Workshop();
            AssemblySet assemblies = workshop.Compile("Ours", """
                namespace System.Runtime { class RuntimeExportAttribute(string entry) : Attribute; }
                namespace CosmosKernel.Runtime.Program
                {
                    class Absent
                    {
                        [System.Runtime.RuntimeExport("plug_read")] static void Read() { }
                        [System.Runtime.RuntimeExport("plug_sscanf")] static void Scan() { }
                    }

                    class Present
                    {
                        [System.Runtime.RuntimeExport("plug_strlen")] static void Length() { }
                        [System.Runtime.RuntimeExport("plug_write")] static void Log() { }
                        [UnmanagedCallersOnly(EntryPoint = "libc_write")] static void Write() { }
                        [UnmanagedCallersOnly(EntryPoint = "libc_read")] static void Read() { }
                        [UnmanagedCallersOnly(EntryPoint = "SystemNative_Open")] static void Open() { }
                    }
                }
                """).Open();
            Exports.AddPlugs(assemblies.Own.First(), isUsers: false);
            Exports.AddUsers(["mine"]);
        }

        internal NativeExports Exports { get; } = new();
    }
}
