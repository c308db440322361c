using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using static Differential.Mint;

namespace Differential;

/// <summary>Each answer is the verdict, then the flags of each element from the leaf up.</summary>
internal static class Chains
{
    private static readonly byte[] AsnNull = [5, 0];

    public static void Run()
    {
        Check("good", () => Build(Server, [Middle]));
        Check("root-alone", () => Build(Root, []));
        Check("missing-issuer", () => Build(Server, []));
        Check("unknown-root", () => Build(Server, [Middle, Root], policy => policy.CustomTrustStore.Clear()));
        Check("root-look-alike", () => Build(Issue("Root", null, Authority, Names("a")), []));
        Check("intermediate-as-root", () => Build(Server, [], policy => policy.CustomTrustStore[0] = Middle));
        Check("expired", () => Build(Issue("Old", Root, startsInDays: -60, Key, []), []));
        Check("not-yet-valid", () => Build(Issue("New", Root, startsInDays: 2, Key, []), []));
        Check("at-another-time", () => Build(Server, [Middle], policy => policy.VerificationTime = DateTime.UtcNow.AddYears(1)));
        Check("expired-twin", () => Build(Server, [Issue("Middle", Root, startsInDays: -60, Key, [Authority]), Middle]));
        Check("forged", () => Build(Issue("Forged", Root, startsInDays: -1, ECDsa.Create(ECCurve.NamedCurves.nistP256), []), []));
        Check("leaf-as-issuer", () => Build(Issue("Below", Client), [Client]));
        Check("path-too-long", () =>
        {
            X509Certificate2 last = Issue("Last", Root, X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
            X509Certificate2 further = Issue("Further", last, Authority);
            return Build(Issue("Leaf", further), [last, further]);
        });
        Check("cycle", () =>
        {
            X509Certificate2 second = Issue("Second", Issue("First", null), Authority);
            return Build(Issue("Leaf", second), [second, Issue("First", second, Authority)]);
        });
        Check("issuer-key-usage", () => Below(new X509KeyUsageExtension(X509KeyUsageFlags.DigitalSignature, critical: true), "a.test"));
        Check("permitted", () => Below(Constraint("a.test", excludes: false), "b.A.test"));
        Check("not-permitted", () => Below(Constraint("a.test", excludes: false), "ba.test"));
        Check("excluded", () => Below(Constraint("a.test", excludes: true), "b.a.test"));
        Check("common-name-not-permitted", () =>
        {
            X509Certificate2 issuer = Issue("Issuer", Root, Authority, Constraint("a.test", excludes: false));
            return Build(Issue("b.test", issuer), [issuer]);
        });
        Check("critical-extension", () => Build(Issue("Odd", Root, new X509Extension("1.2.3.4", AsnNull, critical: true)), []));
        Check("purpose", () => Build(Client, [], policy => policy.ApplicationPolicy.Add(new Oid(ClientPurpose))));
        Check("wrong-purpose", () => Build(Client, [], policy => policy.ApplicationPolicy.Add(new Oid(ServerPurpose))));
        Check("excused", () => Build(Server, [], policy => policy.VerificationFlags = X509VerificationFlags.AllFlags));
        Check("revocation-unknown", () => Build(Server, [Middle], policy => policy.RevocationMode = X509RevocationMode.Online));
        Check("user-root", () =>
        {
            using var store = new X509Store(StoreName.Root, StoreLocation.CurrentUser, OpenFlags.ReadWrite);
            using var chain = new X509Chain { ChainPolicy = { RevocationMode = X509RevocationMode.NoCheck } };
            bool before = chain.Build(Client);
            store.Add(Root);
            bool during = chain.Build(Client);
            store.Remove(Root);
            return (before, during, chain.Build(Client));
        });
    }

    private static (bool, string) Below(X509Extension issuersExtension, string host)
    {
        X509Certificate2 issuer = Issue("Issuer", Root, Authority, issuersExtension);
        return Build(Issue("Leaf", issuer, Names(host)), [issuer]);
    }

    private static (bool, string) Build(X509Certificate2 leaf, X509Certificate2[] others, Action<X509ChainPolicy>? adjust = null)
    {
        using var chain = new X509Chain { ChainPolicy = Trusting(Root) };
        chain.ChainPolicy.ExtraStore.AddRange(others);
        adjust?.Invoke(chain.ChainPolicy);
        bool isValid = chain.Build(leaf);
        return (isValid, string.Join(" / ", chain.ChainElements.Select(element => Flags(element.ChainElementStatus))));
    }

    private static X509ChainStatusFlags Flags(X509ChainStatus[] statuses) =>
        statuses.Aggregate(X509ChainStatusFlags.NoError, (flags, status) => flags | status.Status);
}
