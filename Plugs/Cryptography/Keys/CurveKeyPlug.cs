using System.Security.Cryptography;
using IL2CPU.API.Attribs;
using Microsoft.Win32.SafeHandles;

namespace CosmosKernel.Cryptography.Keys;

/// <summary>Making, importing and exporting elliptic-curve keys. A <see cref="SafeEcKeyHandle"/> holds a <see cref="CurveKey"/>.</summary>
[Plug(typeof(ECOpenSsl))]
internal static class CurveKeySourcePlug
{
    public static int GenerateKey(ECOpenSsl aThis, ECCurve curve)
    {
        curve.Validate();
        aThis.SetKey(Make(curve, CurveKey.Generate));
        return aThis.KeySize;
    }

    public static int ImportParameters(ECOpenSsl aThis, ECParameters parameters)
    {
        parameters.Validate();
        aThis.SetKey(Make(parameters.Curve, curve => CurveKey.Import(curve, parameters.Q, parameters.D)));
        return aThis.KeySize;
    }

    public static SafeEcKeyHandle GenerateKeyByKeySize(int bits)
    {
        ECCurve curve = bits switch
        {
            256 => ECCurve.NamedCurves.nistP256,
            384 => ECCurve.NamedCurves.nistP384,
            521 => ECCurve.NamedCurves.nistP521,
            _ => throw new InvalidOperationException("Specified key is not a valid size for this algorithm."),
        };
        return Make(curve, CurveKey.Generate);
    }

    private static SafeEcKeyHandle Make(ECCurve curve, Func<Curve, CurveKey> makeKey)
    {
        try
        {
            return new SafeEcKeyHandle().Holding(makeKey(Resolve(curve)));
        }
        catch (Exception error) when (Failure.IsRefusal(error))
        {
            throw Failure.Of($"The elliptic-curve key is not valid: {error.Message}");
        }
    }

    private static Curve Resolve(ECCurve curve)
    {
        if (curve.IsPrime || curve.IsCharacteristic2)
        {
            return curve.CurveType is ECCurve.ECCurveType.PrimeShortWeierstrass or ECCurve.ECCurveType.Characteristic2
                ? Curve.FromNumbers(curve)
                : throw Failure.Of($"Curves of the form {curve.CurveType} are not supported.");
        }

        string name = !curve.IsNamed ? $"{curve.CurveType}" : curve.Oid.Value is [_, ..] oid ? oid : curve.Oid.FriendlyName!;
        return Curve.Find(name)
            ?? throw new PlatformNotSupportedException($"The specified curve '{name}' or its parameters are not valid for this platform.");
    }
}

[Plug(typeof(OpenSslFunctions))]
internal static class CurveKeyPlug
{
    public static void EcKeyDestroy(nint key) => Handles.Free(key);

    public static int EcKeyGetSize(SafeEcKeyHandle key) => key.Open<CurveKey>().Curve.FieldBits;

    public static bool EcKeyHasCurveName(SafeEcKeyHandle key) => key.Open<CurveKey>().Curve.Oid is not null;

    public static string? EcKeyGetCurveName(SafeEcKeyHandle key) => key.Open<CurveKey>().Curve.Oid;

    public static ECParameters GetECKeyParameters(SafeEcKeyHandle key, bool withSecret) => key.Open<CurveKey>().Export(withSecret);

    public static ECParameters GetECCurveParameters(SafeEcKeyHandle key, bool withSecret) =>
        key.Open<CurveKey>().ExportWithCurve(withSecret);

    public static SafeEvpPKeyHandle CreateEvpPkeyFromEcKey(SafeEcKeyHandle key) => key.Open<CurveKey>().ToHandle();

    public static SafeEcKeyHandle EvpPkeyGetEcKey(SafeEvpPKeyHandle key) => new SafeEcKeyHandle().Holding(key.Open<CurveKey>());
}
