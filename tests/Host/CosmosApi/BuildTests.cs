using System.Reflection;
using CosmosKernel.Builder.CosmosApi;
using CosmosKernel.Builder.Metadata;
using CosmosKernel.Builder.Pipeline;
using CosmosKernel.Compatibility.Departures;
using CosmosKernel.Tests.Host.Builder;
using Mono.Cecil;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class BuildTests : IDisposable
{
    private const string Library = """
        namespace Cosmos.System { public abstract class Kernel; }
        namespace IL2CPU.API.Attribs { public class ManifestResourceStreamAttribute : Attribute { public string ResourceName; } }
        namespace CosmosKernel.Compatibility
        {
            static class Startup { static void Prepare() { } static void Run(object kernel) { } static byte[] ReadResource(RuntimeTypeHandle owner, string name) => null; }
        }
        """;

    private readonly Workshop _workshop = new Workshop().Compile("CosmosKernel.Cosmos", Library);

    public void Dispose() => _workshop.Dispose();

    [Theory]
    [InlineData("class A : Cosmos.System.Kernel;", "", "A")]
    [InlineData("class A : Cosmos.System.Kernel; class B : A; abstract class C : A;", "", "B")]
    [InlineData("class A : Cosmos.System.Kernel; class Kernel : Cosmos.System.Kernel;", "", "Kernel")]
    [InlineData("class A : Cosmos.System.Kernel; class Kernel : Cosmos.System.Kernel;", "A", "A")]
    public void The_entry_point_creates_the_kernel_class(string source, string named, string expected)
    {
        MethodDefinition main = Build(source, named).Own.First().EntryPoint;
        Assert.Equal(expected, ((MethodReference)main.Body.Instructions[1].Operand).DeclaringType.Name);
    }

    [Theory]
    [InlineData("class A;", "", "COSMOS0401: No class")]
    [InlineData("class A : Cosmos.System.Kernel;", "B", "COSMOS0401: KernelClass is 'B', but the kernel classes are: A.")]
    [InlineData("class A : Cosmos.System.Kernel; class B : Cosmos.System.Kernel;", "", "COSMOS0402: There are several kernel classes: A, B.")]
    [InlineData("class A : Cosmos.System.Kernel { A(int x) { } }", "", "OS.cs(1): error COSMOS0402: A needs a constructor")]
    [InlineData("class A { [ManifestResourceStream(ResourceName = \"a.bmp\")] static byte[] F; }", "", "COSMOS0403: [ManifestResourceStream] A.F names 'a.bmp'")]
    [InlineData("class A { [ManifestResourceStream] string F; }", "", "A.F must be a static byte[]")]
    public void Mistakes_are_named(string source, string named, string expected) =>
        Assert.Contains(expected, Assert.Throws<BuildException>(() => Build(source, named)).Errors.Single().ToString());

    /// <summary>The build matches by signature, so a slip in one would silently leave .NET's behaviour.</summary>
    [Fact]
    public void Each_departure_has_the_signature_of_a_member_of_dotnet()
    {
        static bool Fits(MethodBase original, MethodInfo departure) =>
            (original.IsConstructor ? "Ctor" : original.Name) == departure.Name
            && ((original as MethodInfo)?.ReturnType ?? original.DeclaringType) == departure.ReturnType
            && original.GetParameters().Select(parameter => parameter.ParameterType).Prepend(original.IsStatic || original.IsConstructor ? null : original.DeclaringType)
                .OfType<Type>().SequenceEqual(departure.GetParameters().Select(parameter => parameter.ParameterType));

        var departures = (
            from type in typeof(DepartureAttribute).Assembly.GetTypes()
            let targets = type.GetCustomAttributes<DepartureAttribute>().Select(attribute => attribute.Target).ToArray()
            where targets.Length > 0
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            select (method, originals: targets.SelectMany(target => target.GetMembers().OfType<MethodBase>()))).ToList();
        Assert.NotEmpty(departures);
        Assert.All(departures, each => Assert.True(each.originals.Any(original => Fits(original, each.method)), each.method.ToString()));
    }

    private AssemblySet Build(string source, string kernelClass)
    {
        AssemblySet assemblies = _workshop.Compile("OS", source).Open();
        var build = new CosmosKernelBuild(assemblies, (_, _) => { });
        build.FillResourceFields();
        build.MakeKernel([], kernelClass == "" ? null : kernelClass);
        return assemblies;
    }
}
