using System.Security.Cryptography.X509Certificates;

namespace CosmosKernel.Cryptography.Certificates.Stores;

/// <summary>What the user's stores add to a chain. Another program may change them, so their files are listed again now and then.</summary>
internal static class UserStores
{
    private const int MillisecondsBetweenLooks = 5000;

    private static readonly Cache RootCache = new("Root");
    private static readonly Cache IntermediateCache = new("CA");

    public static List<ParsedCertificate> Roots => RootCache.Read();

    public static List<ParsedCertificate> Intermediates => IntermediateCache.Read();

    public static void Forget()
    {
        RootCache.Forget();
        IntermediateCache.Forget();
    }

    private sealed class Cache(string name)
    {
        private readonly Lock guard = new();
        private List<ParsedCertificate> certificates = [];
        private string[] files = [];
        private long nextLook;

        public List<ParsedCertificate> Read()
        {
            lock (guard)
            {
                if (Environment.TickCount64 >= nextLook)
                {
                    Look();
                    nextLook = Environment.TickCount64 + MillisecondsBetweenLooks;
                }

                return certificates;
            }
        }

        public void Forget()
        {
            lock (guard)
            {
                nextLook = 0;
            }
        }

        /// <summary>A failing disk takes away its roots, and leaves the system's.</summary>
        private string[] ListFiles()
        {
            try
            {
                string folder = OpenSslDirectoryBasedStoreProvider.GetStorePath(name);
                return Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                return [];
            }
        }

        private void Look()
        {
            // A file is named after its certificate's thumbprint.
            string[] present = ListFiles();
            if (!present.SequenceEqual(files))
            {
                X509Certificate2Collection loaded = [];
                if (present.Length > 0)
                {
                    new OpenSslDirectoryBasedStoreProvider(name, OpenFlags.ReadOnly).CloneTo(loaded);
                }

                certificates = [.. loaded.Select(certificate => ManagedCertificate.Of(certificate).Parsed)];
                files = present;
            }
        }
    }
}
