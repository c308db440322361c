using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography.Certificates.Stores;

[Plug(typeof(OpenSslCachedSystemStoreProvider))]
internal static class MachineStorePlug
{
    public static void CloneTo(OpenSslCachedSystemStoreProvider aThis, X509Certificate2Collection collection)
    {
        IEnumerable<ParsedCertificate> certificates = aThis._isRoot ? SystemRoots.All : SystemRoots.Intermediates;
        collection.AddRange(certificates.Select(ManagedCertificate.Wrap).Distinct().ToArray());
    }
}

/// <summary>A user's store is Linux's folder of PFX files, without the checks of owner and mode, which files here do not have.</summary>
[Plug(typeof(OpenSslDirectoryBasedStoreProvider))]
internal static class UserStorePlug
{
    private const string StoresFolder = ".dotnet/corefx/cryptography/x509stores";
    private const string FirstDisk = "/disk0";

    /// <summary>A kernel has no home, and shares the one that its programs get.</summary>
    public static string GetStorePath(string storeName)
    {
        string? home = Environment.GetEnvironmentVariable("HOME");
        if (string.IsNullOrEmpty(home))
        {
            home = Directory.Exists(FirstDisk) ? FirstDisk : "/tmp";
        }

        return Path.Combine(home, StoresFolder, OpenSslDirectoryBasedStoreProvider.GetDirectoryName(storeName));
    }

    public static void AddCertToStore(OpenSslDirectoryBasedStoreProvider aThis, ICertificatePal certPal)
    {
        Directory.CreateDirectory(aThis._storePath);
        var certificate = new X509Certificate2(certPal);
        string? stored = OpenSslDirectoryBasedStoreProvider.FindExistingFilename(certificate, aThis._storePath, out bool isNameTaken);
        if (stored is not null && !certificate.HasPrivateKey)
        {
            return;
        }

        string plainPath = Path.Combine(aThis._storePath, $"{certificate.Thumbprint}.pfx");
        string path = stored ?? (isNameTaken ? aThis.FindOpenSlot(certificate.Thumbprint) : plainPath);

        // A reader must not find half a file.
        string draft = Path.ChangeExtension(path, Path.GetRandomFileName());
        File.WriteAllBytes(draft, certificate.ExportPkcs12(OpenSslDirectoryBasedStoreProvider.s_storePbeParameters, password: null));
        File.Move(draft, path, overwrite: true);
    }

    public static void Remove(OpenSslDirectoryBasedStoreProvider aThis, ICertificatePal certPal)
    {
        var certificate = new X509Certificate2(certPal);
        while (Directory.Exists(aThis._storePath)
            && OpenSslDirectoryBasedStoreProvider.FindExistingFilename(certificate, aThis._storePath, out _) is { } path)
        {
            if (aThis._readOnly)
            {
                throw new CryptographicException("The X509 certificate store is read-only.");
            }

            File.Delete(path);
            UserStores.Forget();
        }
    }
}
