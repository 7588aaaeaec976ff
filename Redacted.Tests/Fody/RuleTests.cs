using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Compliance.Classification;

namespace Redacted.Tests.Fody;

public class RuleTests
{
    const string Api = "namespace Acme.Api { class Outer { public record Page<T>(string ApiKey, string NextToken); } }";

    [TestCase("<Member Name='api_key'/>", "***", "n")]
    [TestCase("<Member Name='API-KEY' Type='Acme.Api.Outer.Page'/>", "***", "n")]
    [TestCase("<Member Name='*Key' Type='Acme.Api.Outer.Page&lt;T&gt;' ShowLast='2'/>", "***r2", "n")]
    [TestCase("<Member Name='*' Type='Acme.*'/><Except Type='*.Page' Name='NextToken'/>", "***", "n")]
    [TestCase(
        "<Member Name='*' Mask='any'/><Member Name='ApiKey' Mask='exact' Level='inTERnal' Hash='FALSE'/>",
        "exact",
        "any"
    )]
    [TestCase("<!-- a comment --><member name='ApiKey'/>", "***", "n")]
    public void A_rule_hides_what_it_matches(string rules, string key, string token) =>
        Expect.Prints(
            new Snippet(Api) { Config = $"<Redacted>{rules}</Redacted>" },
            "new Acme.Api.Outer.Page<int>(S, \"n\")",
            $"Page {{ ApiKey = {key}, NextToken = {token} }}"
        );

    [TestCase("<Member Name='ApiKy'/>")]
    [TestCase("<Member Type='Page' Name='ApiKey'/>")]
    [TestCase("<Except Type='Acme.*' Name='Nothing'/>")]
    [TestCase("<Attribute Name='No.Such'/>")]
    public void A_rule_that_matches_nothing_gets_a_warning(string rule) =>
        Expect.Reports(new Snippet(Api) { Config = $"<Redacted>{rule}</Redacted>" }, "RED009", rule.Replace('\'', '"'));

    [TestCase("<Redacted Maks='x'/>", "Mask, CommonNames, Report")]
    [TestCase("<Redacted CommonNames='Yes'/>", "Off, Warn, Hide")]
    [TestCase("<Redacted CommonNames='2'/>", "Off, Warn, Hide")]
    [TestCase("<Redacted><Members Name='x'/></Redacted>", "Member, Except and Attribute")]
    [TestCase("<Redacted><Member Type='x'/></Redacted>", "needs a Name")]
    [TestCase("<Redacted><Member Name=' '/></Redacted>", "empty Name")]
    [TestCase("<Redacted><Member Name='x'>Pw</Member></Redacted>", "no text")]
    [TestCase("<Redacted><Member Name='x'><Member Name='y'/></Member></Redacted>", "no elements")]
    [TestCase("<Redacted><Member Name='x' ShowLast='four'/></Redacted>", "whole numbers")]
    [TestCase("<Redacted><Member Name='x' ShowLast='-1'/></Redacted>", "negative")]
    [TestCase("<Redacted><Member Name='x' Level='Top'/></Redacted>", "Internal, Sensitive, Restricted")]
    [TestCase("<Redacted><Except Name='x' ShowLast='1'/></Redacted>", "Type, Name")]
    public void The_configuration_is_strict(string config, string listed) =>
        Expect.Reports(new Snippet(Api) { Config = config }, "RED001", listed);

    [Test]
    public void An_except_rule_never_overrides_a_mark() =>
        Expect.Reports(
            new Snippet("record R([Redacted] string A);") { Config = "<Redacted><Except Name='A'/></Redacted>" },
            "RED007",
            "<Except"
        );

    [TestCase(
        "Microsoft.AspNetCore.Identity.PersonalDataAttribute",
        "Microsoft.AspNetCore.Identity.ProtectedPersonalData",
        "Obsolete"
    )]
    [TestCase("Destructurama.Attributed.NotLogged", "Destructurama.Attributed.NotLogged", "Obsolete")]
    [TestCase(
        "Microsoft.Extensions.Compliance.Classification.DataClassificationAttribute",
        "Private",
        "NoDataClassification"
    )]
    public void Another_attribute_and_its_subclasses_can_count_as_ours(string name, string hides, string shows) =>
        Expect.Prints(
            new Snippet(
                $$"""
                using Microsoft.Extensions.Compliance.Classification;
                class PrivateAttribute() : DataClassificationAttribute(new DataClassification("t", "p"));
                record R([property: {{hides}}] string A, [property: {{shows}}] int B);
                """
            )
            {
                Config = $"<Redacted><Attribute Name='{name}'/></Redacted>",
                Using =
                [
                    typeof(PersonalDataAttribute),
                    typeof(DataClassificationAttribute),
                    typeof(Destructurama.Attributed.NotLoggedAttribute),
                    typeof(global::Serilog.Log),
                ],
            },
            "new R(S, 2)",
            "R { A = ***, B = 2 }"
        );

    [Test]
    public void Common_names_match_by_whole_words()
    {
        string[] hits =
        [
            "Password",
            "PasswordHash",
            "AccessToken",
            "client_secret",
            "ApiKey",
            "APIKey",
            "apikey",
            "ConnectionString",
            "CardNumber",
            "Ssn",
            "Password2",
            "Authorization",
        ];
        string[] misses =
        [
            "Author",
            "Keyboard",
            "ClassName",
            "TokenCount",
            "CancellationToken",
            "input_tokens",
            "Secretary",
            "PasswordChangedAt",
            "Lessn",
        ];
        Expect.Prints(
            new Snippet($"record R {{ {string.Concat(hits.Concat(misses).Select(name => $"public int {name}; "))} }}")
            {
                Config = "<Redacted CommonNames='hide'/>",
            },
            "new R()",
            $"R {{ {string.Join(", ", hits.Select(name => $"{name} = ***").Concat(misses.Select(name => $"{name} = 0")))} }}"
        );
    }

    [Test]
    public void Common_names_go_by_the_type_too() =>
        Expect.Prints(
            new Snippet(
                """
                record R(int Cvv, bool UsePassword, DateTime? TokenIssued, Func<string> GetPassword, DayOfWeek Secret,
                    string NextPageToken, string ContinuationToken, string PublicKeyToken, string CardSecurityNumber,
                    string Pin, string Otp, string SharedKey, string CodeVerifier, string[] RecoveryCodes);
                """
            )
            {
                Config = "<Redacted CommonNames='Hide'/>",
            },
            "new R(1, true, null, null, 0, \"a\", \"b\", \"c\", S, S, S, S, S, [])",
            "R { Cvv = ***, UsePassword = True, TokenIssued = , GetPassword = , Secret = Sunday, NextPageToken = a, "
                + "ContinuationToken = b, PublicKeyToken = c, CardSecurityNumber = ***, Pin = ***, Otp = ***, "
                + "SharedKey = ***, CodeVerifier = ***, RecoveryCodes = *** }"
        );

    [Test]
    public void A_parameter_with_a_common_name_hides_the_field_that_it_is_copied_to() =>
        Expect.Prints(
            new Snippet(
                """
                record R
                {
                    public string U, P;
                    public R(string user, string password) { U = user; P = password; }
                }
                """
            )
            {
                Config = "<Redacted CommonNames='Hide'/>",
            },
            "new R(\"u\", S)",
            "R { U = u, P = *** }"
        );

    [Test]
    public void The_report_shows_each_flow_and_is_written_when_the_build_fails()
    {
        var snippet = new Snippet(
            """
            class A
            {
                [Redacted] public string Pw;
                string Encoded => Convert.ToBase64String(Encoding.UTF8.GetBytes(Pw));
                public string Header => "Basic " + Encoded;
                public override string ToString() => Pw[..2];
            }
            class B
            {
                public override string ToString() => $"{new A().Pw}";
                void Note(A a) { var text = a.Pw.Trim(); System.Diagnostics.Trace.Write(text); }
            }
            """
        )
        {
            Config = "<Redacted Report='r.txt'/>",
        };
        foreach (var woven in Expect.Both(snippet).Select(variant => variant.Weave()))
        {
            Assert.That(woven.Messages.Single().Id, Is.EqualTo("RED006"));
            Assert.That(
                File.ReadAllText(Path.Combine(woven.Folder, "r.txt")),
                Is.EqualTo(
                    """
                    Report format: 2
                    CommonNames: Off
                    LogCalls: Mask

                    A.Encoded: mask "***", Sensitive (derived from A.Pw → GetBytes → ToBase64String)
                    A.Header: mask "***", Sensitive (derived from A.Pw → GetBytes → ToBase64String → Encoded)
                    A.Pw: mask "***", Sensitive ([Redacted] in A)
                    B.Note(): log call masked (A.Pw → Trim → Write)
                    B.ToString(): masked (A.Pw)

                    """
                )
            );
        }
    }

    [Test]
    public void Warn_names_each_common_name_that_is_neither_hidden_nor_opted_out() =>
        Expect.Reports(
            new Snippet("record R(string Password, [Redacted] string Secret, [Unredacted] string Token);")
            {
                Config = "<Redacted CommonNames='Warn'/>",
            },
            "RED010",
            "R.Password"
        );

    [Test]
    public void The_report_lists_how_and_why()
    {
        var woven = new Snippet(
            """
            namespace N;
            record Z([Redacted(ShowLast = 4)] string Card, string Token) { public string Copy => Card; [Unredacted] public int Length => Card.Length; }
            [Redacted(Mask = "a\nb")] class A { public int X; [Unredacted] public override string ToString() => $"{X}"; }
            """
        )
        {
            Config = "<Redacted Report='out\\members.txt'><Member Name='Token' Level='Restricted'/></Redacted>",
        }
            .Weave()
            .Clean();
        Assert.That(
            File.ReadAllText(Path.Combine(woven.Folder, "out/members.txt")),
            Is.EqualTo(
                """
                Report format: 2
                CommonNames: Off
                LogCalls: Mask
                Rule <Member Name="Token"/>: left out, Restricted

                N.A.ToString(): reviewed (still prints N.A.X)
                N.A.X: mask "a\u000ab", Sensitive ([Redacted] on the type N.A)
                N.Z.Card: mask "***", last 4 shown, Sensitive ([Redacted] in N.Z)
                N.Z.Copy: mask "***", Sensitive (derived from N.Z.Card)
                N.Z.Length: shown ([Unredacted]; derived from N.Z.Card)
                N.Z.Token: left out, Restricted (<Member Name="Token"/>)

                """
            )
        );
    }

    [Test]
    public void A_report_that_cannot_be_written_is_an_error() =>
        Expect.Reports(new Snippet(Api) { Config = "<Redacted Report='.'/>" }, "RED016", "Correct Report");
}
