"""The pages for checks: recording one, its verdict, correcting it, and a drive's history."""

from flask import Blueprint

blueprint = Blueprint("checks", __name__)
