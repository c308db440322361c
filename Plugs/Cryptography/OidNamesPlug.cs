using System.Security.Cryptography;
using IL2CPU.API.Attribs;

namespace CosmosKernel.Cryptography;

/// <summary>The usual object identifiers that the class library has no name for, with the names that they have on Linux.</summary>
[Plug(typeof(OidLookup))]
internal static class OidNamesPlug
{
    private static readonly (string Oid, string Name, string ShortName)[] Known =
    [
        // Extensions of certificates and revocation lists
        ("1.3.6.1.4.1.11129.2.4.2", "CT Precertificate SCTs", "ct_precert_scts"),
        ("1.3.6.1.4.1.11129.2.4.3", "CT Precertificate Poison", "ct_precert_poison"),
        ("1.3.6.1.5.5.7.1.1", "Authority Information Access", "authorityInfoAccess"),
        ("1.3.6.1.5.5.7.1.11", "Subject Information Access", "subjectInfoAccess"),
        ("1.3.6.1.5.5.7.1.24", "TLS Feature", "tlsfeature"),
        ("1.3.6.1.5.5.7.2.2", "Policy Qualifier User Notice", "id-qt-unotice"),
        ("1.3.6.1.5.5.7.48.1", "OCSP", "OCSP"),
        ("1.3.6.1.5.5.7.48.1.1", "Basic OCSP Response", "basicOCSPResponse"),
        ("1.3.6.1.5.5.7.48.1.2", "OCSP Nonce", "Nonce"),
        ("1.3.6.1.5.5.7.48.1.5", "OCSP No Check", "noCheck"),
        ("1.3.6.1.5.5.7.48.2", "CA Issuers", "caIssuers"),
        ("2.5.29.9", "X509v3 Subject Directory Attributes", "subjectDirectoryAttributes"),
        ("2.5.29.14", "X509v3 Subject Key Identifier", "subjectKeyIdentifier"),
        ("2.5.29.15", "X509v3 Key Usage", "keyUsage"),
        ("2.5.29.16", "X509v3 Private Key Usage Period", "privateKeyUsagePeriod"),
        ("2.5.29.17", "X509v3 Subject Alternative Name", "subjectAltName"),
        ("2.5.29.18", "X509v3 Issuer Alternative Name", "issuerAltName"),
        ("2.5.29.19", "X509v3 Basic Constraints", "basicConstraints"),
        ("2.5.29.20", "X509v3 CRL Number", "crlNumber"),
        ("2.5.29.21", "X509v3 CRL Reason Code", "CRLReason"),
        ("2.5.29.24", "Invalidity Date", "invalidityDate"),
        ("2.5.29.27", "X509v3 Delta CRL Indicator", "deltaCRL"),
        ("2.5.29.28", "X509v3 Issuing Distribution Point", "issuingDistributionPoint"),
        ("2.5.29.29", "X509v3 Certificate Issuer", "certificateIssuer"),
        ("2.5.29.30", "X509v3 Name Constraints", "nameConstraints"),
        ("2.5.29.31", "X509v3 CRL Distribution Points", "crlDistributionPoints"),
        ("2.5.29.32", "X509v3 Certificate Policies", "certificatePolicies"),
        ("2.5.29.32.0", "X509v3 Any Policy", "anyPolicy"),
        ("2.5.29.33", "X509v3 Policy Mappings", "policyMappings"),
        ("2.5.29.35", "X509v3 Authority Key Identifier", "authorityKeyIdentifier"),
        ("2.5.29.36", "X509v3 Policy Constraints", "policyConstraints"),
        ("2.5.29.37", "X509v3 Extended Key Usage", "extendedKeyUsage"),
        ("2.5.29.37.0", "Any Extended Key Usage", "anyExtendedKeyUsage"),
        ("2.5.29.46", "X509v3 Freshest CRL", "freshestCRL"),
        ("2.5.29.54", "X509v3 Inhibit Any Policy", "inhibitAnyPolicy"),
        ("2.16.840.1.113730.1.1", "Netscape Cert Type", "nsCertType"),
        ("2.16.840.1.113730.1.13", "Netscape Comment", "nsComment"),

        // Purposes of keys
        ("1.3.6.1.4.1.311.20.2.2", "Microsoft Smartcard Login", "msSmartcardLogin"),
        ("1.3.6.1.4.1.311.20.2.3", "Microsoft User Principal Name", "msUPN"),
        ("1.3.6.1.5.5.7.3.1", "TLS Web Server Authentication", "serverAuth"),
        ("1.3.6.1.5.5.7.3.2", "TLS Web Client Authentication", "clientAuth"),
        ("1.3.6.1.5.5.7.3.3", "Code Signing", "codeSigning"),
        ("1.3.6.1.5.5.7.3.4", "E-mail Protection", "emailProtection"),
        ("1.3.6.1.5.5.7.3.5", "IPSec End System", "ipsecEndSystem"),
        ("1.3.6.1.5.5.7.3.6", "IPSec Tunnel", "ipsecTunnel"),
        ("1.3.6.1.5.5.7.3.7", "IPSec User", "ipsecUser"),
        ("1.3.6.1.5.5.7.3.8", "Time Stamping", "timeStamping"),
        ("1.3.6.1.5.5.7.3.9", "OCSP Signing", "OCSPSigning"),

        // Parts of names
        ("0.9.2342.19200300.100.1.1", "userId", "UID"),
        ("1.3.6.1.4.1.311.60.2.1.1", "jurisdictionLocalityName", "jurisdictionL"),
        ("1.3.6.1.4.1.311.60.2.1.2", "jurisdictionStateOrProvinceName", "jurisdictionST"),
        ("1.3.6.1.4.1.311.60.2.1.3", "jurisdictionCountryName", "jurisdictionC"),
        ("2.5.4.15", "businessCategory", "businessCategory"),
        ("2.5.4.41", "name", "name"),
        ("2.5.4.44", "generationQualifier", "generationQualifier"),
        ("2.5.4.65", "pseudonym", "pseudonym"),
        ("2.5.4.97", "organizationIdentifier", "organizationIdentifier"),

        // PKCS #7 and #9
        ("1.2.840.113549.1.7.1", "pkcs7-data", "pkcs7-data"),
        ("1.2.840.113549.1.7.2", "pkcs7-signedData", "pkcs7-signedData"),
        ("1.2.840.113549.1.7.3", "pkcs7-envelopedData", "pkcs7-envelopedData"),
        ("1.2.840.113549.1.7.4", "pkcs7-signedAndEnvelopedData", "pkcs7-signedAndEnvelopedData"),
        ("1.2.840.113549.1.7.5", "pkcs7-digestData", "pkcs7-digestData"),
        ("1.2.840.113549.1.7.6", "pkcs7-encryptedData", "pkcs7-encryptedData"),
        ("1.2.840.113549.1.9.2", "unstructuredName", "unstructuredName"),
        ("1.2.840.113549.1.9.3", "contentType", "contentType"),
        ("1.2.840.113549.1.9.4", "messageDigest", "messageDigest"),
        ("1.2.840.113549.1.9.5", "signingTime", "signingTime"),
        ("1.2.840.113549.1.9.6", "countersignature", "countersignature"),
        ("1.2.840.113549.1.9.7", "challengePassword", "challengePassword"),
        ("1.2.840.113549.1.9.14", "Extension Request", "extReq"),
        ("1.2.840.113549.1.9.15", "S/MIME Capabilities", "SMIME-CAPS"),
        ("1.2.840.113549.1.9.20", "friendlyName", "friendlyName"),
        ("1.2.840.113549.1.9.21", "localKeyID", "localKeyID"),

        // Algorithms
        ("1.2.840.10045.4.3.1", "ecdsa-with-SHA224", "ecdsa-with-SHA224"),
        ("1.2.840.113549.1.1.14", "sha224WithRSAEncryption", "RSA-SHA224"),
        ("1.2.840.113549.1.5.12", "PBKDF2", "PBKDF2"),
        ("1.2.840.113549.1.5.13", "PBES2", "PBES2"),
        ("1.2.840.113549.2.7", "hmacWithSHA1", "hmacWithSHA1"),
        ("1.2.840.113549.2.9", "hmacWithSHA256", "hmacWithSHA256"),
        ("1.2.840.113549.2.10", "hmacWithSHA384", "hmacWithSHA384"),
        ("1.2.840.113549.2.11", "hmacWithSHA512", "hmacWithSHA512"),
        ("1.3.101.110", "X25519", "X25519"),
        ("1.3.101.111", "X448", "X448"),
        ("1.3.101.112", "ED25519", "ED25519"),
        ("1.3.101.113", "ED448", "ED448"),
        ("2.16.840.1.101.3.4.1.6", "aes-128-gcm", "id-aes128-GCM"),
        ("2.16.840.1.101.3.4.1.26", "aes-192-gcm", "id-aes192-GCM"),
        ("2.16.840.1.101.3.4.1.46", "aes-256-gcm", "id-aes256-GCM"),
        ("2.16.840.1.101.3.4.2.4", "sha224", "SHA224"),
        ("2.16.840.1.101.3.4.2.8", "sha3-256", "SHA3-256"),
        ("2.16.840.1.101.3.4.2.9", "sha3-384", "SHA3-384"),
        ("2.16.840.1.101.3.4.2.10", "sha3-512", "SHA3-512"),
        ("2.16.840.1.101.3.4.2.11", "shake128", "SHAKE128"),
        ("2.16.840.1.101.3.4.2.12", "shake256", "SHAKE256"),
        ("2.16.840.1.101.3.4.3.2", "dsa_with_SHA256", "dsa_with_SHA256"),
        ("2.16.840.1.101.3.4.3.10", "ecdsa_with_SHA3-256", "id-ecdsa-with-sha3-256"),
        ("2.16.840.1.101.3.4.3.11", "ecdsa_with_SHA3-384", "id-ecdsa-with-sha3-384"),
        ("2.16.840.1.101.3.4.3.12", "ecdsa_with_SHA3-512", "id-ecdsa-with-sha3-512"),
        ("2.16.840.1.101.3.4.3.14", "RSA-SHA3-256", "id-rsassa-pkcs1-v1_5-with-sha3-256"),
        ("2.16.840.1.101.3.4.3.15", "RSA-SHA3-384", "id-rsassa-pkcs1-v1_5-with-sha3-384"),
        ("2.16.840.1.101.3.4.3.16", "RSA-SHA3-512", "id-rsassa-pkcs1-v1_5-with-sha3-512"),
    ];

    public static string? NativeOidToFriendlyName(string oid, OidGroup group, bool triesAllGroups) =>
        Array.Find(Known, row => row.Oid == oid).Name;

    public static string? NativeFriendlyNameToOid(string name, OidGroup group, bool triesAllGroups) =>
        Array.Find(Known, row => row.Name == name || row.ShortName == name).Oid;
}
