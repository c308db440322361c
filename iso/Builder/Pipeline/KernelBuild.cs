using CosmosKernel.Builder.Checking;
using CosmosKernel.Builder.CosmosApi;
using CosmosKernel.Builder.Drivers;
using CosmosKernel.Builder.Image;
using CosmosKernel.Builder.Imports;
using CosmosKernel.Builder.Launch;
using CosmosKernel.Builder.Linking;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Plugging;
using CosmosKernel.Builder.Symbols;
using CosmosKernel.Builder.Tools;

namespace CosmosKernel.Builder.Pipeline;

/// <summary>The way from compiled assemblies to an ISO or a ring-3 program.</summary>
internal sealed class KernelBuild(BuildRequest request, TextWriter log)
{
    private const int BiosLoadAddress = 0x7c00;

    /// <summary>These use cryptography or JSON only when called by code that refers to it too.</summary>
    private static readonly string[] PassiveLibraries = [Plugger.Cryptography, "CosmosKernel.Collections"];

    public void Run()
    {
        Directory.CreateDirectory(request.WorkFolder);
        Directory.CreateDirectory(Path.GetDirectoryName(request.Output)!);
        Llvm llvm = new LlvmLocator(ToolEnvironment.Current(request.VisualStudioFolder)).Find(request.LlvmFolder);
        using var assemblies = new AssemblySet(request.Kernel, request.References, request.Framework);
        var index = new AssemblyIndex(assemblies.Paths);

        var plugger = new Plugger(assemblies, index);
        var cosmos = new CosmosKernelBuild(assemblies, plugger.NoteChange);
        cosmos.FillResourceFields();
        if (request.IsCosmosKernel)
        {
            cosmos.MakeKernel(request.Projects, request.KernelClass);
        }

        DriverList.Write(assemblies, plugger.NoteChange);
        IReadOnlySet<string>? used = request.HasRoots ? null : index.ReachedFrom(assemblies.OwnNames, PassiveLibraries);
        var fit = new RuntimeFit(request.PinnedRuntime, RuntimeFit.VersionOf(assemblies));
        fit.Check(assemblies.Find(Plugger.Cryptography), () => plugger.Apply(used));
        var check = new NucleusCheck(assemblies, plugger.Replaced);
        BuildException.ThrowIfAny(check.Run(NucleusCheck.NucleusAssemblies));
        plugger.Rewrite("System.Private.CoreLib", ThrowTrap.Install);
        DebugCode.Mark(assemblies, check.Reached, plugger.NoteChange);

        // The quick steps come first, so that their errors do not wait for the compiler.
        var assembler = new Assembler(llvm, request.BootFolder, request.WorkFolder);
        File.WriteAllText(Work("thunks.S"), Thunks.Generate(assemblies.Own));
        string[] sources = [.. BootSources(request.IsProgram ? "Program" : "Kernel"), .. BootSources("Runtime"), Work("thunks.S")];
        string[] ourObjects = [.. sources.Select(assembler.AssembleIfStale)];
        string[] usersObjects = [.. request.NativeInputs.Select(assembler.ToLinkerInput)];
        var linker = new Linker(llvm);

        IEnumerable<string> direct = new ImportStep(request, assemblies, plugger, log).Run(ourObjects, usersObjects);
        new NativeCompiler(request, log).Compile(plugger.Save(Work("plugged")), direct, Work("managed.o"));

        var names = new Demangler(index.TypeNames);
        string script = Boot(request.IsProgram ? "program.ld" : "kernel.ld");
        string[] inputs = [.. ourObjects, .. usersObjects, Work("managed.o")];
        if (linker.LinkKernel(script, inputs, request.RuntimeFolder, request.LinkerArguments, request.Elf) is [_, ..] undefined)
        {
            var errors = new ImportErrors(assemblies, index, names, new CallGraph(new ElfFile(File.ReadAllBytes(Work("managed.o")))));
            throw new BuildException([.. undefined.Select(errors.Describe)]);
        }

        var kernel = new ElfFile(File.ReadAllBytes(request.Elf));
        LoadImage image = kernel.Flatten();
        byte[] symbols = SymbolFile.Write(kernel.Functions().Select(f => ((uint)(f.Address - image.Base), names.Demangle(f.Name))));
        if (request.IsProgram)
        {
            File.WriteAllBytes(request.Output, ProgramImage.Create(image, symbols));
            return;
        }

        byte[] Stage(string folder, string source, int address = 0)
        {
            string flat = Work($"{folder}-{Path.ChangeExtension(source, ".bin")}");
            linker.LinkFlat(assembler.AssembleIfStale(Boot(folder, source)), flat, address);
            return File.ReadAllBytes(flat);
        }

        byte[] biosStage = Stage("Bios", "boot.S", BiosLoadAddress);
        var bootFiles = new BootFiles(biosStage, image, symbols, Stage("Uefi", "boot.S"), Stage("Uefi", "advice32.S"));
        IsoImage.Write(request.Output, bootFiles with { TimeZones = Boot("zoneinfo.zip"), Roots = Boot("roots.pem") }, request.Files);
        if (request.MachinesProject is { } project)
        {
            ReadyMachines.Write(request.Output, project);
        }
    }

    private IEnumerable<string> BootSources(string folder) => Directory.GetFiles(Boot(folder), "*.S").Order(StringComparer.Ordinal);

    private string Work(string name) => Path.Combine(request.WorkFolder, name);

    private string Boot(params string[] names) => Path.Combine([request.BootFolder, .. names]);
}
