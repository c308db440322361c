using System.Reflection;
using System.Runtime.Loader;
using CosmosKernel.Builder.Plugging;

namespace CosmosKernel.Tests.Host.Cryptography;

/// <summary>
/// A second copy of these tests, loaded beside the first, whose class library has the cryptography plugs and cannot reach OpenSSL.
/// Only strings and arrays can pass between the two.
/// </summary>
internal sealed class Plugged() : AssemblyLoadContext(nameof(Plugged))
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "cryptography");
    private static readonly Lazy<Assembly> Tests = new(Open);

    /// <summary>Calls the second copy of a static method.</summary>
    public static T Call<T>(Delegate method, params object[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The plugs are for Linux's class library.");
        MethodBase copy = Tests.Value.ManifestModule.ResolveMethod(method.Method.MetadataToken);
        return (T)copy.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    protected override Assembly Load(AssemblyName name)
    {
        string path = Path.Combine(Folder, "plugged", $"{name.Name}.dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    private static Assembly Open()
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        string library = Path.Combine(own.Parent.Parent.FullName, "CosmosKernel.Cryptography", own.Name);
        string Built(string name) => Path.Combine(library, $"CosmosKernel.{name}.dll");
        PluggedHost.Write(Folder, Built("Cryptography"), [Built("BouncyCastle"), Built("Bcl")]);
        return new Plugged().LoadFromAssemblyPath(typeof(Plugged).Assembly.Location);
    }
}
