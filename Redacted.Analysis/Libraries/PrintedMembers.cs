using Redacted.Analysis.Metadata;

namespace Redacted.Analysis.Libraries;

/// <summary>What the <c>ToString</c> of a framework's base class prints. Its reference assembly has no code to read.</summary>
static class PrintedMembers
{
    /// <summary>Stands for each property, also of a derived type.</summary>
    const string Every = "*";

    static readonly Table<string> Rows = new()
    {
        { "System: Exception", "ToString", "Message InnerException StackTrace" },
        { "System: Uri UriBuilder", "ToString", Every },
        { "System.Data.Common: DbConnectionStringBuilder", "ToString", Every },
        { "System.Net.Mail: MailAddress", "ToString", "Address DisplayName User Host" },
        {
            "System.Net.Http: HttpRequestMessage HttpResponseMessage",
            "ToString",
            "Method RequestUri Headers ReasonPhrase"
        },
        { "System.Net.Http.Headers: AuthenticationHeaderValue", "ToString", "Scheme Parameter" },
        { "System.Security.Claims: Claim", "ToString", "Type Value" },
        { "Microsoft.AspNetCore.Identity: IdentityUser`1", "ToString", "UserName" },
        { "Microsoft.AspNetCore.Identity: IdentityRole`1", "ToString", "Name" },
    };

    public static bool AreKnownFor(MethodDefinition printing) => Rows.Find(printing) is not null;

    /// <summary>Whether a row says that the method prints the member of an object of this type.</summary>
    public static bool Include(MethodDefinition printing, string member, TypeDefinition type, Universe universe) =>
        Rows.Find(printing) switch
        {
            null => false,
            Every => universe
                .SelfAndBases(type)
                .Any(level => level.Properties.Any(property => property.Name == member)),
            var names => names.Split(' ').Contains(member),
        };
}
