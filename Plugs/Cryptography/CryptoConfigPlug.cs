#pragma warning disable SYSLIB0021, SYSLIB0022, SYSLIB0023 // These obsolete classes are what the names stand for.
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>
/// Algorithms by name, as in <c>HashAlgorithm.Create("SHA256")</c>. They are made by reflection, so ILCompiler would leave them out.
/// </summary>
[Plug(typeof(CryptoConfig))]
internal static class CryptoConfigPlug
{
    private const DynamicallyAccessedMemberTypes Constructors = DynamicallyAccessedMemberTypes.PublicConstructors;

    [DynamicDependency(Constructors, typeof(HMACMD5))]
    [DynamicDependency(Constructors, typeof(HMACSHA1))]
    [DynamicDependency(Constructors, typeof(HMACSHA256))]
    [DynamicDependency(Constructors, typeof(HMACSHA384))]
    [DynamicDependency(Constructors, typeof(HMACSHA512))]
    [DynamicDependency(Constructors, typeof(MD5CryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(SHA1CryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(SHA256Managed))]
    [DynamicDependency(Constructors, typeof(SHA384Managed))]
    [DynamicDependency(Constructors, typeof(SHA512Managed))]
    [DynamicDependency(Constructors, typeof(AesManaged))]
    [DynamicDependency(Constructors, typeof(AesCryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(RijndaelManaged))]
    [DynamicDependency(Constructors, typeof(DESCryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(TripleDESCryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(RC2CryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(RSACryptoServiceProvider))]
    [DynamicDependency(Constructors, typeof(RNGCryptoServiceProvider))]
    [RequiresUnreferencedCode("A class of the program's own may have been left out.")]
    public static object? CreateFromName(string name) => CryptoConfig.CreateFromName(name, args: null);
}
